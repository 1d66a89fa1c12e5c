import type { Category } from './tree.js'

const WORD = '\\p{L}\\p{Mn}\\p{Nd}\\p{Pc}'
const ASCII_WORD = 'a-zA-Z0-9_\\u0130'

/** Each shorthand's members, by default and with the ECMAScript option. */
const SHORTHANDS = new Map([
  ['d', ['\\p{Nd}', '0-9']],
  ['s', ['\\t-\\r\\x85\\p{Z}', '\\t-\\r ']],
  ['w', [WORD, ASCII_WORD]],
])

const GENERAL_CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?|C[cfson]?)$/

// JavaScript has no names for Unicode's blocks. Each runs from its start to the next one's, and - marks a gap.
const BLOCKS = `0 BasicLatin 80 Latin-1Supplement 100 LatinExtended-A 180 LatinExtended-B 250 IPAExtensions
  2B0 SpacingModifierLetters 300 CombiningDiacriticalMarks 370 Greek,GreekandCoptic 400 Cyrillic 500 CyrillicSupplement
  530 Armenian 590 Hebrew 600 Arabic 700 Syriac 750 - 780 Thaana 7C0 - 900 Devanagari 980 Bengali A00 Gurmukhi
  A80 Gujarati B00 Oriya B80 Tamil C00 Telugu C80 Kannada D00 Malayalam D80 Sinhala E00 Thai E80 Lao F00 Tibetan
  1000 Myanmar 10A0 Georgian 1100 HangulJamo 1200 Ethiopic 1380 - 13A0 Cherokee 1400 UnifiedCanadianAboriginalSyllabics
  1680 Ogham 16A0 Runic 1700 Tagalog 1720 Hanunoo 1740 Buhid 1760 Tagbanwa 1780 Khmer 1800 Mongolian 18B0 - 1900 Limbu
  1950 TaiLe 1980 - 19E0 KhmerSymbols 1A00 - 1D00 PhoneticExtensions 1D80 - 1E00 LatinExtendedAdditional
  1F00 GreekExtended 2000 GeneralPunctuation 2070 SuperscriptsandSubscripts 20A0 CurrencySymbols
  20D0 CombiningDiacriticalMarksforSymbols,CombiningMarksforSymbols 2100 LetterlikeSymbols 2150 NumberForms 2190 Arrows
  2200 MathematicalOperators 2300 MiscellaneousTechnical 2400 ControlPictures 2440 OpticalCharacterRecognition
  2460 EnclosedAlphanumerics 2500 BoxDrawing 2580 BlockElements 25A0 GeometricShapes 2600 MiscellaneousSymbols
  2700 Dingbats 27C0 MiscellaneousMathematicalSymbols-A 27F0 SupplementalArrows-A 2800 BraillePatterns
  2900 SupplementalArrows-B 2980 MiscellaneousMathematicalSymbols-B 2A00 SupplementalMathematicalOperators
  2B00 MiscellaneousSymbolsandArrows 2C00 - 2E80 CJKRadicalsSupplement 2F00 KangxiRadicals 2FE0 -
  2FF0 IdeographicDescriptionCharacters 3000 CJKSymbolsandPunctuation 3040 Hiragana 30A0 Katakana 3100 Bopomofo
  3130 HangulCompatibilityJamo 3190 Kanbun 31A0 BopomofoExtended 31C0 - 31F0 KatakanaPhoneticExtensions
  3200 EnclosedCJKLettersandMonths 3300 CJKCompatibility 3400 CJKUnifiedIdeographsExtensionA 4DC0 YijingHexagramSymbols
  4E00 CJKUnifiedIdeographs A000 YiSyllables A490 YiRadicals A4D0 - AC00 HangulSyllables D7B0 - D800 HighSurrogates
  DB80 HighPrivateUseSurrogates DC00 LowSurrogates E000 PrivateUse,PrivateUseArea F900 CJKCompatibilityIdeographs
  FB00 AlphabeticPresentationForms FB50 ArabicPresentationForms-A FE00 VariationSelectors FE10 - FE20 CombiningHalfMarks
  FE30 CJKCompatibilityForms FE50 SmallFormVariants FE70 ArabicPresentationForms-B FF00 HalfwidthandFullwidthForms
  FFF0 Specials 10000 -`

/** `\d`, `\s`, `\w` or, in upper case, their opposites. */
export function shorthand(letter: string, ecmaScript: boolean): Category | undefined {
  const members = SHORTHANDS.get(letter.toLowerCase())?.[Number(ecmaScript)]
  return members === undefined ? undefined : { members, negated: letter < 'a' }
}

/** What `\b` takes for word characters, which includes the two joiners. */
export function boundaryWord(ecmaScript: boolean): Category {
  return { members: ecmaScript ? ASCII_WORD : `${WORD}\\u200c\\u200d`, negated: false }
}

/** The members of `\p{name}`, or undefined if .NET has no such category or block. */
export function propertyMembers(name: string, ignoreCase: boolean): string | undefined {
  if (ignoreCase && /^L[ult]$/.test(name)) return '\\p{LC}'
  if (GENERAL_CATEGORY.test(name)) return `\\p{${name}}`
  const words = BLOCKS.split(/\s+/)
  const at = words.findIndex((word, index) => index % 2 === 1 && word.split(',').some((block) => `Is${block}` === name))
  if (at === -1 || name === 'Is-') return undefined
  return `\\u{${words[at - 1]}}-\\u{${(parseInt(words[at + 1] ?? '', 16) - 1).toString(16)}}`
}
