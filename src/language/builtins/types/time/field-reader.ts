/** A cursor over a text that is read by a custom format. What does not match gives undefined and is not consumed. */
export class FieldReader {
  private at = 0

  constructor(private readonly text: string) {}

  get done(): boolean {
    return this.at === this.text.length
  }

  get next(): string {
    return this.text.charAt(this.at)
  }

  skip(literal: string): boolean {
    const found = this.text.startsWith(literal, this.at)
    if (found) this.at += literal.length
    return found
  }

  digits(fewest: number, most: number): string | undefined {
    const digits = /^\d*/.exec(this.text.slice(this.at, this.at + most))?.[0] ?? ''
    return digits.length >= fewest && this.skip(digits) ? digits : undefined
  }

  number(fewest: number, most: number): number | undefined {
    const digits = this.digits(fewest, most)
    return digits === undefined ? undefined : Number(digits)
  }

  /** The index of the word that comes next, in any letter case. */
  oneOf(words: readonly string[]): number | undefined {
    for (const [index, word] of words.entries()) {
      if (this.text.slice(this.at, this.at + word.length).toLowerCase() !== word.toLowerCase()) continue
      this.at += word.length
      return index
    }
    return undefined
  }
}
