import { PsChar } from '../../../values/char.js'
import { plain } from '../../../values/marked.js'
import { PsDouble, type Value } from '../../../values/value.js'
import { method, type Method, type TypeDefinition } from '../../type.js'
import { charArgument, intArgument, offsetArgument, textArgument } from '../arguments.js'
import { defineEnum } from '../enums.js'
import { argumentFault, rangeFault } from '../faults.js'
import { parseMethods } from '../parsing.js'
import { WHITE_SPACE } from './characters.js'
import { toLower, toUpper } from './letter-case.js'

// prettier-ignore
const CATEGORIES = {
  Lu: 'UppercaseLetter', Ll: 'LowercaseLetter', Lt: 'TitlecaseLetter', Lm: 'ModifierLetter', Lo: 'OtherLetter',
  Mn: 'NonSpacingMark', Mc: 'SpacingCombiningMark', Me: 'EnclosingMark', Nd: 'DecimalDigitNumber', Nl: 'LetterNumber',
  No: 'OtherNumber', Zs: 'SpaceSeparator', Zl: 'LineSeparator', Zp: 'ParagraphSeparator', Cc: 'Control', Cf: 'Format',
  Cs: 'Surrogate', Co: 'PrivateUse', Pc: 'ConnectorPunctuation', Pd: 'DashPunctuation', Ps: 'OpenPunctuation',
  Pe: 'ClosePunctuation', Pi: 'InitialQuotePunctuation', Pf: 'FinalQuotePunctuation', Po: 'OtherPunctuation',
  Sm: 'MathSymbol', Sc: 'CurrencySymbol', Sk: 'ModifierSymbol', So: 'OtherSymbol', Cn: 'OtherNotAssigned',
}

/** The characters that each `Is` method accepts, as the inside of a character class. */
const CLASSES = {
  IsLetter: '\\p{L}',
  IsDigit: '\\p{Nd}',
  IsLetterOrDigit: '\\p{L}\\p{Nd}',
  IsNumber: '\\p{N}',
  IsUpper: '\\p{Lu}',
  IsLower: '\\p{Ll}',
  IsWhiteSpace: WHITE_SPACE,
  IsPunctuation: '\\p{P}',
  IsSymbol: '\\p{S}',
  IsSeparator: '\\p{Z}',
  IsControl: '\\p{Cc}',
  IsSurrogate: '\\p{Cs}',
  IsHighSurrogate: '\\u{d800}-\\u{dbff}',
  IsLowSurrogate: '\\u{dc00}-\\u{dfff}',
  IsAscii: '\\0-\\x7f',
  IsAsciiDigit: '0-9',
  IsAsciiLetter: 'A-Za-z',
  IsAsciiLetterLower: 'a-z',
  IsAsciiLetterUpper: 'A-Z',
  IsAsciiLetterOrDigit: 'A-Za-z0-9',
  IsAsciiHexDigit: '0-9A-Fa-f',
  IsAsciiHexDigitLower: '0-9a-f',
  IsAsciiHexDigitUpper: '0-9A-F',
}

const categoryType = defineEnum('System.Globalization.UnicodeCategory', Object.values(CATEGORIES))
const patterns = new Map<string, RegExp>()

/** Unicode classes are slow to compile, so each waits for its first use. */
function isIn(characterClass: string, character: string): boolean {
  let pattern = patterns.get(characterClass)
  if (!pattern) patterns.set(characterClass, (pattern = new RegExp(`[${characterClass}]`, 'u')))
  return pattern.test(character)
}

function charOf(character: string): PsChar {
  return new PsChar(character.charCodeAt(0))
}

/** A method that takes a character, or a string and an index into it. */
function ofCharacter(use: (character: string) => Value): Method<undefined> {
  return method([1, 2], (_, [first, index]) => {
    if (index === undefined) return use(charArgument(first))
    const text = textArgument(first)
    return use(text.charAt(offsetArgument(index, text.length - 1)))
  })
}

function fromCodePoint(code: number): string {
  if (code < 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) throw rangeFault(`${code} is not a code point`)
  return String.fromCodePoint(code)
}

function toCodePoint(first: Value = null, second: Value = null): number {
  const isIndex = typeof plain(second) === 'number' && typeof plain(first) === 'string'
  const text = isIndex ? textArgument(first) : charArgument(first) + charArgument(second)
  const code = text.codePointAt(isIndex ? offsetArgument(second, text.length - 1) : 0) ?? 0
  if (code >= 0xd800 && code <= 0xdfff) throw argumentFault('half of a surrogate pair is not a code point')
  return code
}

const upper = method<undefined>([1, 2], (_, [character]) => charOf(toUpper(charArgument(character))))
const lower = method<undefined>([1, 2], (_, [character]) => charOf(toLower(charArgument(character))))
const GetUnicodeCategory = ofCharacter((character) => {
  return categoryType.of(Object.keys(CATEGORIES).findIndex((category) => isIn(`\\p{${category}}`, character)))
})

const charType: TypeDefinition<PsChar> = {
  name: 'System.Char',
  accelerators: ['char'],
  bases: ['System.ValueType', 'System.IComparable'],
  convert: (value) => charOf(charArgument(value)),
  statics: {
    MinValue: { get: () => new PsChar(0) },
    MaxValue: { get: () => new PsChar(0xffff) },
    ...Object.fromEntries(
      Object.entries(CLASSES).map(([name, members]) => [name, ofCharacter((character) => isIn(members, character))]),
    ),
    ...parseMethods('one character', (text) => (text.length === 1 ? charOf(text) : undefined), {
      fallback: new PsChar(0),
    }),
    IsBetween: method(
      3,
      (_, [character, low, high]) =>
        charArgument(character) >= charArgument(low) && charArgument(character) <= charArgument(high),
    ),
    ToUpper: upper,
    ToUpperInvariant: upper,
    ToLower: lower,
    ToLowerInvariant: lower,
    ToString: method(1, (_, [character]) => charArgument(character)),
    GetNumericValue: ofCharacter((character) => new PsDouble(/\d/.test(character) ? Number(character) : -1)),
    GetUnicodeCategory,
    ConvertFromUtf32: method(1, (_, [code]) => fromCodePoint(intArgument(code))),
    ConvertToUtf32: method(2, (_, [first, second]) => toCodePoint(first, second)),
  },
  members: { CompareTo: method(1, (self, [other]) => self.compareTo(charOf(charArgument(other)))) },
}

export const charTypes: TypeDefinition[] = [
  charType,
  categoryType,
  { name: 'System.Globalization.CharUnicodeInfo', statics: { GetUnicodeCategory } },
]
