import { EditedText, lastAtOrBefore, type Edit } from '../shared/edited-text.js'
import { positionError } from '../shared/errors.js'
import { parsingOutput, SyntaxFault } from '../shared/syntax-fault.js'
import { PLACEHOLDER, type Placeholder, type Skeleton } from '../shared/skeleton.js'
import { skipBlanks } from '../shared/lines.js'
import { matchAt } from '../shared/matching.js'
import { KIND, kindOf, type Kind } from './kinds.js'
import { Outline, type Parent, type Place } from './outline.js'
import { lineStartAt } from './parse.js'

/**
 * How a hole is written for the parser. A value alone on its line is first a `comment`, to see what is around it.
 * Then it is an `entry` of the collection there, or it is `dropped`.
 */
export type Form = 'scalar' | 'comment' | 'entry' | 'dropped'

export interface DraftHole {
  /** Its rank among the inserts of the document. */
  readonly index: number
  readonly kind: Kind
  readonly form: Form
  /** The stretch of the draft that stands for it. */
  readonly start: number
  readonly end: number
  readonly place: Place
}

/** A skeleton as the parser took it, with the place of each hole that is left in it. */
export interface Draft {
  readonly text: string
  readonly holes: readonly DraftHole[]
}

const REST_OF_LINE = /(?:[ \t]+(?:#[^\r\n]*)?)?(?![^\r\n])/y
const DIRECTIVE = /(?<![^\r\n])%[^\r\n]*/g
const BLANK_REST = /[ \t]*(?:\r\n?|\n|$)/y

/** Throws the error of a skeleton that does not parse, or that has a value where none can be. */
export function draftOf(skeleton: Skeleton): Draft {
  return new Drafter(skeleton).draft()
}

export function isMapKind(kind: Kind): boolean {
  return kind === KIND.map || kind === KIND.emptyMap
}

function isEmptyKind(kind: Kind): boolean {
  return kind === KIND.emptyMap || kind === KIND.emptyList
}

interface Cell extends Placeholder {
  readonly index: number
  readonly kind: Kind
  form: Form
  start: number
  end: number
  place: Place | undefined
}

class Drafter {
  private readonly cells: Cell[]
  private edited: EditedText

  constructor(private readonly skeleton: Skeleton) {
    this.cells = skeleton.placeholders.map(({ offset, insert }, index) => {
      return { offset, insert, index, kind: kindOf(insert.value), form: 'scalar', start: 0, end: 0, place: undefined }
    })
    this.edited = new EditedText(skeleton.text, [])
  }

  draft(): Draft {
    const spanOf = (offset: number) => this.skeleton.spanAt(this.edited.originalOffset(offset))
    return parsingOutput('YAML', spanOf, () => {
      this.placeLoneValues()
      let outline = this.parseOrBlame()
      if (this.settleEmptyEntries()) outline = this.parseOrBlame()
      const holes = this.cells.flatMap((cell) => (cell.place ? [this.checked(cell, cell.place)] : []))
      this.refuseDirectives(holes)
      if (outline.fault) throw outline.fault
      return { text: outline.text, holes }
    })
  }

  private placeLoneValues(): void {
    const lone = this.cells.filter((cell) => cell.kind !== KIND.scalar && this.isAlone(cell, cell.kind !== KIND.null))
    if (lone.length === 0) return
    for (const cell of lone) cell.form = 'comment'
    if (!this.parses()) return this.placeByTrial(lone)
    for (const cell of lone) cell.form = formOf(cell)
  }

  /** Between brackets, or inside a scalar, a line may not parse without its value. */
  private placeByTrial(lone: readonly Cell[]): void {
    for (const cell of lone) cell.form = 'scalar'
    if (this.parses()) return
    for (const cell of lone) cell.form = cell.kind === KIND.map || cell.kind === KIND.list ? 'entry' : 'dropped'
    if (!this.parses()) return
    for (const cell of lone) if (cell.place?.in === 'scalar' && cell.place.parent.inFlow) cell.form = 'scalar'
  }

  private parses(): boolean {
    return !(this.tryParse() instanceof SyntaxFault)
  }

  /** Empty collections add no entry. Where they are all that a key has, the first stands for its value. */
  private settleEmptyEntries(): boolean {
    const groups = new Map<Parent, Cell[]>()
    for (const cell of this.cells) {
      if (cell.form !== 'entry' || !isEmptyKind(cell.kind) || cell.place?.in !== 'scalar') continue
      const group = groups.get(cell.place.parent)
      if (group) group.push(cell)
      else groups.set(cell.place.parent, [cell])
    }
    for (const [parent, group] of groups) {
      const areAll = group.length === parent.children / (parent.isMap ? 2 : 1)
      for (const cell of group.slice(areAll ? 1 : 0)) cell.form = 'dropped'
    }
    return this.cells.some((cell) => cell.form === 'dropped' && cell.place)
  }

  /** Whether only indentation, and perhaps dashes, come before it on its line, and only a comment after it. */
  private isAlone({ offset }: Cell, allowDashes: boolean): boolean {
    const { text } = this.skeleton
    let start = offset
    while (text[start - 1] === ' ' || (allowDashes && text[start - 1] === '-' && text[start] === ' ')) start--
    return (start === 0 || text[start - 1] === '\n') && matchAt(REST_OF_LINE, text, offset + 1) !== null
  }

  private editFor(cell: Cell): Edit {
    const { offset, form, kind } = cell
    const { text } = this.skeleton
    if (form === 'dropped') {
      const lineEnd = this.isAlone(cell, false) ? matchAt(BLANK_REST, text, offset + 1)?.[0] : undefined
      return lineEnd === undefined
        ? { start: offset, end: skipBlanks(text, offset + 1), text: '' }
        : { start: lineStartAt(text, offset), end: offset + 1 + lineEnd.length, text: '' }
    }
    const entry = isMapKind(kind) ? `${PLACEHOLDER}: []` : `- ${PLACEHOLDER}`
    return { start: offset, end: offset + 1, text: form === 'entry' ? entry : form === 'comment' ? '#' : PLACEHOLDER }
  }

  private tryParse(): Outline | SyntaxFault {
    const edits = this.cells.map((cell) => this.editFor(cell))
    this.edited = new EditedText(this.skeleton.text, edits)
    for (const cell of this.cells) {
      cell.start = this.edited.starts[cell.index] ?? 0
      cell.end = cell.start + (edits[cell.index]?.text.length ?? 0)
      cell.place = undefined
    }
    const kept = this.cells.filter((cell) => cell.form !== 'dropped')
    const offsets = kept.map((cell) => (cell.form === 'entry' && !isMapKind(cell.kind) ? cell.end - 1 : cell.start))
    try {
      const outline = new Outline(this.edited.text, offsets)
      kept.forEach((cell, index) => (cell.place = outline.places[index]))
      return outline
    } catch (error) {
      if (error instanceof SyntaxFault) return error
      throw error
    }
  }

  /** A fault that a value's position causes is reported as that. */
  private parseOrBlame(): Outline {
    const fault = this.tryParse()
    if (!(fault instanceof SyntaxFault)) return fault
    const { edited } = this
    const struck = this.cells.find(
      ({ form, start, end }) => form !== 'dropped' && start <= fault.offset && fault.offset < end,
    )
    if (struck?.form === 'entry') throw misalignedError(struck)
    if (struck && /escape|hexadecimal/.test(fault.reason)) {
      throw positionError(struck.insert.site, 'in an escape sequence', 'for a backslash before it, write \\\\')
    }
    if (struck && fault.reason.includes('line break is expected')) {
      throw positionError(struck.insert.site, 'in the header of a block scalar', 'put it on the next line')
    }
    const lone = this.cells.filter(
      (cell) => cell.form === 'scalar' && cell.start <= fault.offset && this.isAlone(cell, false),
    )
    const suspect = lone.at(-1)
    if (suspect && this.parsesFurtherWithout(lone, edited.originalOffset(fault.offset))) {
      const advice = 'only a map or a list can add entries, so give this value a key or a dash'
      throw positionError(suspect.insert.site, 'alone on a line among other entries', advice)
    }
    if (struck && this.parsesFurtherWithout([struck], edited.originalOffset(fault.offset))) {
      throw positionError(struck.insert.site, 'after the end of another value')
    }
    this.edited = edited
    throw fault
  }

  private parsesFurtherWithout(cells: readonly Cell[], faultOffset: number): boolean {
    for (const cell of cells) cell.form = 'dropped'
    const result = this.tryParse()
    for (const cell of cells) cell.form = 'scalar'
    if (!(result instanceof SyntaxFault)) return true
    return lineStartAt(this.skeleton.text, this.edited.originalOffset(result.offset)) > faultOffset
  }

  /** Outside the nodes there are only comments and directives. */
  private refuseDirectives(holes: readonly DraftHole[]): void {
    const starts = holes.map((hole) => hole.start)
    for (const { index, 0: line } of this.edited.text.matchAll(DIRECTIVE)) {
      const hole = holes[lastAtOrBefore(starts, index + line.length - 1)]
      const site = hole && hole.start > index && hole.place.in === 'gap' && this.cells[hole.index]?.insert.site
      if (site) throw positionError(site, 'in a directive')
    }
  }

  private checked(cell: Cell, place: Place): DraftHole {
    const { index, kind, form, start, end, insert } = cell
    if (place.in !== 'scalar' && place.in !== 'gap') {
      throw positionError(insert.site, `in ${place.in}`, 'if it is part of a string, put quotes around that string')
    }

    const isOwnScalar = place.in === 'scalar' && place.event.valueEnd - place.event.valueStart === 1
    if (form === 'entry' && (!isOwnScalar || place.parent.inFlow)) throw misalignedError(cell)
    return { index, kind, form, start, end, place }
  }
}

function formOf({ kind, place }: Cell): Form {
  if (place?.in !== 'gap' || place.inFlow) return 'scalar'
  return kind === KIND.null || (isEmptyKind(kind) && !place.afterNothing) ? 'dropped' : 'entry'
}

function misalignedError({ kind, insert }: Cell): Error {
  const [what, entries] = isMapKind(kind) ? ['map', 'keys'] : ['list', 'dashes']
  const advice = `line the tag up with the ${entries} of a ${what}, or indent it under a key that has no value`
  return positionError(insert.site, `here when it is a ${what}, as there is no ${what} for it to join`, advice)
}
