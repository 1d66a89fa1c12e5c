import { compareText } from '../../../values/collation.js'
import { strictlyEqual } from '../../../values/compare.js'
import { plain } from '../../../values/marked.js'
import { toText } from '../../../values/text.js'
import { PsObject, type Value } from '../../../values/value.js'
import { method, type TypeDefinition } from '../../type.js'
import { stringComparisonType } from '../options.js'
import { toUpper } from './letter-case.js'

const NAME = 'System.StringComparer'

/** One way to compare strings: a `StringComparer`, or what a `StringComparison` stands for. */
export class PsComparer extends PsObject {
  readonly typeName = NAME

  constructor(
    readonly isOrdinal: boolean,
    readonly ignoresCase: boolean,
  ) {
    super()
  }

  static from(comparison: Value): PsComparer {
    const name = stringComparisonType.convert(comparison).toText()
    return new PsComparer(name.startsWith('Ordinal'), name.endsWith('IgnoreCase'))
  }

  /** The text as a search sees it. Its length is unchanged. */
  fold(text: string): string {
    return this.ignoresCase ? toUpper(text) : text
  }

  compare(left: string, right: string): number {
    if (!this.isOrdinal) return compareText(left, right, !this.ignoresCase)
    const [a, b] = [this.fold(left), this.fold(right)]
    let at = 0
    while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++
    return at < a.length && at < b.length ? a.charCodeAt(at) - b.charCodeAt(at) : a.length - b.length
  }

  toText(): string {
    return NAME
  }
}

export const ORDINAL = new PsComparer(true, false)
export const BY_CULTURE = new PsComparer(false, false)

export function comparerAmong(args: readonly Value[]): PsComparer | undefined {
  return args.find((argument) => argument instanceof PsComparer)
}

export const stringComparerType: TypeDefinition<PsComparer> = {
  name: NAME,
  statics: {
    ...Object.fromEntries(stringComparisonType.entries.map(([name]) => [name, { get: () => PsComparer.from(name) }])),
    FromComparison: method(1, (_, [comparison = null]) => PsComparer.from(comparison)),
    Create: method(2, (_, [, ignoreCase = null]) => new PsComparer(false, plain(ignoreCase) === true)),
  },
  members: {
    Compare: method(2, (self, [left = null, right = null]) => self.compare(toText(left), toText(right))),
    Equals: method([1, 2], (self, [left = null, right]) => {
      return right === undefined ? strictlyEqual(self, left) : self.compare(toText(left), toText(right)) === 0
    }),
  },
}
