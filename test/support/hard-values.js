import fc from 'fast-check'

const FRAGMENTS = [
  ...' \t\n\r"\'\\#:-?,[]{}&*!|>%@`~=<._+/0179aeExZY',
  ...[
    '\0',
    '\x07',
    '\x1b',
    '\x7f',
    '\x85',
    '\x9f',
    '\xa0',
    '\u2028',
    '\u2029',
    '\ufeff',
    '\uffff',
    '\u3000',
    'é',
    '😀',
  ],
  ...['\r\n', '\n\n', '  ', ': ', ' #', '- ', '? ', '---', '...', '\n---\n', '<<', '*/', '/*', '//', '\\u', '\\n'],
  ...['no', 'y', 'On', 'null', 'true', '0x', '0o', '0b', '1e3', '22:22', '2024-01-31', '.inf', '.nan', 'a: b', 'word'],
]

export const madeOf = (fragments, maxLength) =>
  fc.array(fc.constantFrom(...fragments), { maxLength, size: 'max' }).map((parts) => parts.join(''))

/** Strings that look like syntax, like other types, or like lines and indentation, and any Unicode at all. */
export const hardString = fc.oneof(
  madeOf(FRAGMENTS, 2),
  madeOf(FRAGMENTS, 8),
  madeOf(['\n', '\n', ' ', '  ', '\t', 'a', '# b', '- c'], 7),
  madeOf([...'0123789_.:-+eExXob,'], 5),
  fc.string({ unit: 'binary', maxLength: 6 }),
)

/** Strings made of a format's own syntax, among the generally hard ones. */
export const hardStringWith = (fragments) => fc.oneof(madeOf(fragments, 2), madeOf(fragments, 7), hardString)

const CONFIG_FRAGMENTS = [
  ...'\'"`\\$#;:=,|[]{}()~%!@+-.&<>*? \t\n\r',
  ...[
    '\r\n',
    '"""',
    "'''",
    '\\n',
    '\\"',
    '\\\\',
    '\\u0041',
    '${HOME}',
    '$HOME',
    '$(echo ran)',
    '`echo ran`',
    ' #',
    ' ;',
  ],
  ...['\nADMIN=1\n', '\n[admin]\n', 'export ', 'a', 'n', 'Z', '0', '1.0', 'true', 'null', 'é', '😀', 'C:\\temp\\'],
  ...'\x01\x0c\x1b\x7f\x85\xa0\u2028\ufeff',
]

/** Text made of what config formats give a meaning to, and now and then of anything but NUL. */
export const hardConfigText = fc.oneof(
  { weight: 5, arbitrary: fc.string({ unit: fc.constantFrom(...CONFIG_FRAGMENTS), maxLength: 5 }) },
  fc.string({ unit: 'binary', maxLength: 6 }).map((text) => text.replaceAll('\0', '')),
)

const number = fc.oneof(
  fc.integer(),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
)

const hardScalar = fc.oneof({ weight: 4, arbitrary: hardString }, number, fc.boolean(), fc.constant(null))

export const { hardData, hardMap, hardList } = fc.letrec((tie) => ({
  hardData: fc.oneof({ maxDepth: 3 }, hardScalar, tie('hardMap'), tie('hardList')),
  hardMap: fc.dictionary(hardString, tie('hardData'), { maxKeys: 3, noNullPrototype: true }),
  hardList: fc.array(tie('hardData'), { maxLength: 3 }),
}))

/** Seeded settings for a property. FUZZ_SEED and FUZZ_SCALE make for another or a longer run. */
export function runs(count) {
  return { seed: Number(process.env.FUZZ_SEED ?? 20260101), numRuns: count * Number(process.env.FUZZ_SCALE ?? 1) }
}

export function forAll(arbitraries, check, count = 400) {
  const property = fc.property(...arbitraries, (...values) => void check(...values))
  fc.assert(property, runs(count))
}
