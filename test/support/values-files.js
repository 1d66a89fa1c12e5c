import { expect } from 'vitest'
import { UntypedText } from '../../src/language/values/data.js'
import { faultOf } from './faults.js'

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
  const error = faultOf(() => format.read({ file: 'values', text }))
  expect(error).toMatchObject({ code: 'invalid-data', file: 'values', line, message: expect.stringMatching(reason) })
  expect(`${error.message} ${error.hint}`).not.toContain('hunter2')
}
