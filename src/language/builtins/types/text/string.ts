import type { Runtime } from '../../../runtime.js'
import { replaceEach } from '../../../text/replace-each.js'
import { PsChar } from '../../../values/char.js'
import { PsList } from '../../../values/list.js'
import { Encoded, FalseLookingText, plain } from '../../../values/marked.js'
import { isNumeric } from '../../../values/numbers.js'
import { toText } from '../../../values/text.js'
import type { Value } from '../../../values/value.js'
import { method, type Members, type Method, type TypeDefinition } from '../../type.js'
import { charArgument, offsetArgument, positionIn, rangeArguments, sizeArgument, textArgument } from '../arguments.js'
import { PsEnumerator } from '../enumerator.js'
import { PsEnum } from '../enums.js'
import { normalizationFormType, splitOptionsType } from '../options.js'
import { charactersOf, trim, trimEnd, trimStart, WHITE_SPACE } from './characters.js'
import { BY_CULTURE, ORDINAL, PsComparer } from './comparison.js'
import { repeatText, replaceText, splitText } from './editing.js'
import { toLower, toUpper } from './letter-case.js'
import { characterSet, constructString, stringStatics } from './string-statics.js'

const LINE_END = /\r\n|[\r\n\f\x85\u2028\u2029]/g

/** The comparison that follows a method's text arguments: a `StringComparison`, or a switch for case and a culture. */
function comparerOf([first, second]: readonly Value[]): PsComparer {
  if (first === undefined) return ORDINAL
  return second === undefined ? PsComparer.from(first) : new PsComparer(false, plain(first) === true)
}

/** For null PowerShell picks the overload that takes a character, so it is not found where an empty text would be. */
function soughtText(argument: Value = null): string {
  return plain(argument) === null ? '\0' : toText(argument)
}

function test(holds: (text: string, part: string) => boolean): Method<string> {
  return method([1, 3], (self, args) => {
    if (args.length === 1) return holds(self, soughtText(args[0]))
    const comparer = comparerOf(args.slice(1))
    return holds(comparer.fold(self), comparer.fold(toText(args[0] ?? null)))
  })
}

function trimmer(cut: (text: string, characters?: string) => string): Method<string> {
  return method([0, Infinity], (self, args) => {
    const characters =
      args.length === 1 && typeof args[0] !== 'number'
        ? characterSet(args[0])
        : args.map((each) => charArgument(each)).join('')
    return cut(self, characters || undefined)
  })
}

function padder(join: (text: string, padding: string) => string): Method<string> {
  return method([1, 2], (self, [width, filler = ' '], { budget }) => {
    const missing = Math.max(0, sizeArgument(width) - self.length)
    budget.string(self.length + missing, 0)
    return join(self, repeatText(charArgument(filler), missing, budget))
  })
}

function caseChanger(change: (text: string) => string): Method<string> {
  return method([0, 1], (self, _, { budget }) => {
    budget.string(self.length)
    return change(self)
  })
}

/** The stretch that a search covers. A backward one starts at its last character. */
function searchRange(length: number, [start, count]: readonly Value[], isBackward: boolean): [number, number] {
  if (!isBackward) return rangeArguments(length, start, count)
  if (start === undefined || length === 0) return [0, length]
  const end = offsetArgument(start, length) + 1
  return [count === undefined ? 0 : end - offsetArgument(count, end), Math.min(end, length)]
}

function searcher(isBackward: boolean): Method<string> {
  return method([1, 4], (self, [part, ...rest]) => {
    const last = plain(rest.at(-1) ?? null)
    const hasComparison = last instanceof PsEnum || (typeof last === 'string' && /^[a-z]/i.test(last))
    const comparer = hasComparison ? PsComparer.from(last) : ORDINAL
    const [from, to] = searchRange(self.length, hasComparison ? rest.slice(0, -1) : rest, isBackward)
    const [text, wanted] = [comparer.fold(self.slice(from, to)), comparer.fold(soughtText(part))]
    const at = isBackward ? text.lastIndexOf(wanted) : text.indexOf(wanted)
    return at === -1 ? -1 : from + at
  })
}

function anySearcher(isBackward: boolean): Method<string> {
  return method([1, 3], (self, [characters, ...range]) => {
    const wanted = characterSet(characters)
    const [from, to] = searchRange(self.length, range, isBackward)
    for (let step = 0; step < to - from; step++) {
      const at = isBackward ? to - 1 - step : from + step
      if (wanted.includes(self.charAt(at))) return at
    }
    return -1
  })
}

/** Only a `[char[]]` or a `[string[]]` is a list of separators: PowerShell turns any other list into one text. */
function separatorsOf(argument: Value = null): string[] {
  if (plain(argument) === null) return [...WHITE_SPACE]
  if (!(argument instanceof PsList) || argument.elementType === 'System.Object') return [textArgument(argument)]
  return argument.length === 0 ? [...WHITE_SPACE] : argument.items.map((item) => textArgument(item))
}

/** After the separator come a count, options or both. Failing that, every argument is a separating character. */
function split(self: string, args: readonly Value[], runtime: Runtime): PsList {
  const [second, third] = args.slice(1).map(plain)
  const isCharacter = (value: Value | undefined) =>
    value instanceof PsChar || (typeof value === 'string' && value.length === 1)
  const areCharacters = args.length > 1 && args.every((each) => isCharacter(plain(each)))
  const hasCount =
    !areCharacters && (third !== undefined || isNumeric(second) || (typeof second === 'string' && /^\d+$/.test(second)))
  const given = areCharacters ? undefined : hasCount ? third : second
  const flags = given === undefined ? 0 : splitOptionsType.convert(given).value
  const options = {
    most: hasCount ? sizeArgument(second) : Infinity,
    removesEmpty: (flags & 1) !== 0,
    trims: (flags & 2) !== 0,
  }
  const separators = areCharacters ? args.map((each) => charArgument(each)) : separatorsOf(args[0])
  return new PsList(splitText(self, separators, options, runtime.budget), 'array', 'System.String')
}

function normalize(text: string, form: Value = 'FormC', runtime: Runtime): string {
  // One character can stand for as many as 18.
  const name = normalizationFormType.convert(form).toText().replace('Form', 'NF')
  runtime.budget.string(text.length, text.length * (name.includes('K') ? 18 : 4))
  return text.normalize(name)
}

const members: Members<string> = {
  Length: { get: (self) => self.length },
  Chars: method(1, (self, [at]) => new PsChar(self.charCodeAt(offsetArgument(at, self.length - 1)))),
  ToString: method([0, 1], (self) => self),
  Clone: method(0, (self) => self),
  ToUpper: caseChanger(toUpper),
  ToLower: caseChanger(toLower),
  ToUpperInvariant: caseChanger(toUpper),
  ToLowerInvariant: caseChanger(toLower),
  Trim: trimmer(trim),
  TrimStart: trimmer(trimStart),
  TrimEnd: trimmer(trimEnd),
  PadLeft: padder((text, padding) => padding + text),
  PadRight: padder((text, padding) => text + padding),
  Contains: test((text, part) => text.includes(part)),
  StartsWith: test((text, part) => text.startsWith(part)),
  EndsWith: test((text, part) => text.endsWith(part)),
  IndexOf: searcher(false),
  LastIndexOf: searcher(true),
  IndexOfAny: anySearcher(false),
  LastIndexOfAny: anySearcher(true),
  Equals: method([1, 2], (self, [other = null, comparison]) => {
    if (comparison === undefined) return self === plain(other)
    return PsComparer.from(comparison).compare(self, toText(other)) === 0
  }),
  CompareTo: method(1, (self, [other = null]) => (plain(other) === null ? 1 : BY_CULTURE.compare(self, toText(other)))),
  Substring: method([1, 2], (self, [start, count]) => self.slice(...rangeArguments(self.length, start, count))),
  Remove: method([1, 2], (self, [start, count]) => {
    const [from, to] = rangeArguments(self.length, start, count)
    return self.slice(0, from) + self.slice(to)
  }),
  Insert: method(2, (self, [start, inserted], { budget }) => {
    const [at, text] = [offsetArgument(start, self.length), textArgument(inserted)]
    budget.string(self.length + text.length)
    return self.slice(0, at) + text + self.slice(at)
  }),
  Replace: method([2, 4], (self, [old, replacement, ...comparison], { budget }) => {
    return replaceText(self, soughtText(old), textArgument(replacement), budget, comparerOf(comparison))
  }),
  ReplaceLineEndings: method([0, 1], (self, [ending = '\n'], { budget }) => {
    return replaceText(replaceEach(self, LINE_END, '\n'), '\n', textArgument(ending), budget)
  }),
  Split: method([0, Infinity], split),
  ToCharArray: method([0, 2], (self, [start, count], { budget }) => {
    return new PsList(
      charactersOf(self.slice(...rangeArguments(self.length, start, count)), budget),
      'array',
      'System.Char',
    )
  }),
  GetEnumerator: method(0, (self, _, { budget }) => new PsEnumerator(charactersOf(self, budget))),
  Normalize: method([0, 1], (self, [form], runtime) => normalize(self, form, runtime)),
  IsNormalized: method([0, 1], (self, [form], runtime) => normalize(self, form, runtime) === self),
}

export const stringType: TypeDefinition<string> = {
  name: 'System.String',
  accelerators: ['string'],
  bases: ['System.IComparable', 'System.Collections.IEnumerable'],
  // Text that is passed to a [string] parameter is still the same text, so these marks stay.
  convert: (value, runtime) =>
    value instanceof Encoded || value instanceof FalseLookingText
      ? value
      : toText(value, value instanceof PsList ? runtime.listSeparator() : ' '),
  construct: constructString,
  index(self, index) {
    const at = positionIn(self.length, index)
    return at === -1 ? undefined : new PsChar(self.charCodeAt(at))
  },
  statics: stringStatics,
  members,
}
