/** Puts `text` in place of a stretch of another text. */
export interface Edit {
  readonly start: number
  readonly end: number
  readonly text: string
}

/** A text with edits made, whose offsets can be traced back. The edits are in order and do not overlap. */
export class EditedText {
  readonly text: string
  /** Where the text of each edit starts. */
  readonly starts: readonly number[]

  constructor(
    original: string,
    private readonly edits: readonly Edit[],
  ) {
    let text = ''
    let copied = 0
    this.starts = edits.map((edit) => {
      text += original.slice(copied, edit.start) + edit.text
      copied = edit.end
      return text.length - edit.text.length
    })
    this.text = text + original.slice(copied)
  }

  /** An offset inside the text of an edit gives the start of what it replaced. */
  originalOffset(offset: number): number {
    const index = lastAtOrBefore(this.starts, offset)
    const edit = this.edits[index]
    if (!edit) return offset
    const beyond = offset - (this.starts[index] ?? 0) - edit.text.length
    return beyond < 0 ? edit.start : edit.end + beyond
  }
}

/** The index of the last of some rising numbers that is no greater than `limit`, or -1. */
export function lastAtOrBefore(numbers: readonly number[], limit: number): number {
  let low = 0
  let high = numbers.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if ((numbers[middle] ?? Infinity) <= limit) low = middle + 1
    else high = middle
  }
  return low - 1
}
