import { ASCII, UTF16, type Alphabet } from './alphabet.js'
import type { GroupTable } from './groups.js'
import { parsePattern, type ParsedPattern } from './parse.js'
import { Survey } from './survey.js'
import { tooLarge, translate, type Translation } from './translate.js'
import { REGEX_OPTIONS } from './tree.js'

/** One match. Its groups are in the order of `Pattern.groups`, and undefined where they took no part. */
export interface Found {
  readonly input: string
  readonly index: number
  readonly value: string
  readonly groups: readonly (string | undefined)[]
  /** Where `\G` held in the search for it. */
  readonly previousEnd: number
  readonly alphabet: Alphabet
  /** Where the input starts in a longer text, of which only a stretch was searched. */
  readonly offset?: number | undefined
}

interface Compiled extends Translation {
  readonly previousEnd: number
  readonly expression: RegExp
  /** The same with the `d` flag, which is several times slower. */
  locating?: RegExp
}

const BEYOND_ASCII = /[\x80-\uffff]/

/** A .NET regular expression, run by JavaScript's engine. */
export class Pattern {
  readonly groups: GroupTable
  readonly rightToLeft: boolean
  readonly survey: Survey
  private readonly parsed: ParsedPattern
  private readonly compiled = new Map<Alphabet, Compiled>()

  constructor(
    readonly source: string,
    readonly options: number,
  ) {
    this.parsed = parsePattern(source, options)
    this.groups = this.parsed.groups
    this.survey = new Survey(this.parsed.body)
    this.rightToLeft = (options & REGEX_OPTIONS.RightToLeft) !== 0
    this.compile(ASCII, 0)
  }

  test(input: string): boolean {
    return this.match(input) !== undefined
  }

  match(input: string, start = this.rightToLeft ? input.length : 0): Found | undefined {
    return this.search(input, BEYOND_ASCII.test(input) ? UTF16 : ASCII, start, start)
  }

  /** Anchors and lookarounds see nothing beyond the stretch. */
  matchWithin(text: string, start: number, end: number): Found | undefined {
    const found = this.match(text.slice(start, end))
    return found && { ...found, offset: start }
  }

  after({ input, index, value, alphabet, offset }: Found): Found | undefined {
    const end = this.rightToLeft ? index : index + value.length
    const next = this.search(input, alphabet, end, value !== '' ? end : this.rightToLeft ? end - 1 : end + 1)
    return next && offset ? { ...next, offset } : next
  }

  /** The matches in the order in which they are found. */
  *matches(input: string, start?: number, most = Infinity): Generator<Found> {
    let found = most > 0 ? this.match(input, start) : undefined
    for (let count = 1; found; found = count++ < most ? this.after(found) : undefined) yield found
  }

  /** Where each capture of a group starts and what it holds, one for each of its namesakes that took part. */
  capturesOf({ input, index, value, alphabet, previousEnd }: Found, slot: number): { index: number; value: string }[] {
    const cut = this.cutBefore(previousEnd)
    const compiled = this.compile(alphabet, previousEnd - cut)
    const locating = (compiled.locating ??= new RegExp(compiled.source, compiled.ignoreCase ? 'dyi' : 'dy'))
    const indices = run(locating, input.slice(cut), (this.rightToLeft ? index + value.length : index) - cut)?.indices
    return (compiled.captures[slot] ?? []).flatMap((group) => {
      const span = indices?.[group]
      return span ? [{ index: span[0] + cut, value: input.slice(span[0] + cut, span[1] + cut) }] : []
    })
  }

  private search(input: string, alphabet: Alphabet, previousEnd: number, from: number): Found | undefined {
    const cut = this.cutBefore(previousEnd)
    const { expression, captures } = this.compile(alphabet, previousEnd - cut)
    let match: RegExpExecArray | null = null
    if (!this.rightToLeft) match = run(expression, input.slice(cut), from - cut)
    else for (let at = from; at >= 0 && !match; at--) match = run(expression, input, at)
    if (!match) return undefined
    const texts = match
    const groups = captures.map((namesakes) => texts[namesakes.findLast((group) => texts[group] !== undefined) ?? -1])
    const value = groups[0] ?? ''
    const index = match.index + cut - (this.rightToLeft ? value.length : 0)
    return { input, index, value, groups, previousEnd, alphabet }
  }

  /** `\G` is compiled as a distance from the start. Cutting off what the pattern cannot see keeps that distance fixed. */
  private cutBefore(previousEnd: number): number {
    return this.survey.usesPreviousEnd && !this.rightToLeft ? Math.max(0, previousEnd - this.survey.reach) : 0
  }

  private compile(alphabet: Alphabet, previousEnd: number): Compiled {
    const known = this.compiled.get(alphabet)
    if (known && (!this.survey.usesPreviousEnd || known.previousEnd === previousEnd)) return known
    const translation = translate(this.parsed, { alphabet, previousEnd, rightToLeft: this.rightToLeft })
    const flags = (this.rightToLeft ? 'y' : 'g') + (translation.ignoreCase ? 'i' : '')
    try {
      const compiled = { ...translation, previousEnd, expression: new RegExp(translation.source, flags) }
      this.compiled.set(alphabet, compiled)
      return compiled
    } catch (error) {
      throw explained(error)
    }
  }
}

function run(expression: RegExp, input: string, from: number): RegExpExecArray | null {
  expression.lastIndex = from
  try {
    return expression.exec(input)
  } catch (error) {
    throw explained(error)
  }
}

/** The engine reports a pattern that is too large as a fault of syntax, and some only when they first run. */
function explained(error: unknown): unknown {
  if (error instanceof SyntaxError) return tooLarge()
  return error instanceof RangeError ? tooLarge('a regular expression needs too much memory for this text') : error
}
