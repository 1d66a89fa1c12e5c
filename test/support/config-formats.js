import fc from 'fast-check'
import { expect } from 'vitest'
import { RenderError } from '../../src/diagnostics/error.js'
import { UntypedText } from '../../src/language/values/data.js'

const FRAGMENTS = [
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
export const hostileText = fc.oneof(
  { weight: 5, arbitrary: fc.string({ unit: fc.constantFrom(...FRAGMENTS), maxLength: 5 }) },
  fc.string({ unit: 'binary', maxLength: 6 }).map((text) => text.replaceAll('\0', '')),
)

export function forAll(arbitraries, check, numRuns = 400) {
  const scale = Number(process.env.PROPERTY_SCALE ?? 1)
  fc.assert(
    fc.property(...arbitraries, (...values) => void check(...values)),
    { seed: 20, numRuns: numRuns * scale },
  )
}

/** The RenderError that the work must throw. */
export function errorOf(work) {
  try {
    work()
  } catch (error) {
    if (error instanceof RenderError) return error
    throw error
  }
  return expect.fail('no error was thrown')
}

/** Reads a values file of a format that has no types, as plain objects and strings. */
export function readUntyped(format, text) {
  const plain = (data) => {
    if (data === null) return null
    if (Array.isArray(data)) return data.map(plain)
    if (data instanceof Map) return Object.fromEntries([...data].map(([key, item]) => [key, plain(item)]))
    expect(data).toBeInstanceOf(UntypedText)
    return data.text
  }
  return plain(format.read({ file: 'values', text }).data)
}

/** The line on which a values file has an entry. */
export function lineOf(format, text, path) {
  const offset = format.read({ file: 'values', text }).locate(path)
  return offset === undefined ? undefined : text.slice(0, offset).split('\n').length
}

/** Expects a values file to be refused at a line, for a reason, without a word of the values spelled `hunter2`. */
export function expectRefusal(format, text, line, reason) {
  const error = errorOf(() => format.read({ file: 'values', text }))
  expect(error).toMatchObject({ code: 'invalid-data', file: 'values', line, message: expect.stringMatching(reason) })
  expect(`${error.message} ${error.hint}`).not.toContain('hunter2')
}
