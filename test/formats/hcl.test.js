import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { hcl } from '../../src/formats/hcl/index.js'
import { refusal } from '../support/faults.js'
import { filler } from '../support/pieces.js'

const tf = filler(hcl)
const recorded = (name) => readFileSync(new URL(`recorded/${name}`, import.meta.url), 'utf8')

test.each([
  // OpenTofu 1.11 evaluated each output, and gave the value with the template's text around it.
  ...JSON.parse(recorded('hcl.json')),
  ['§\r\n', { a: 1, bcd: ['e'], f: { 'g h': null } }, 'a   = 1\r\nbcd = ["e"]\r\nf = {\r\n  "g h" = null\r\n}\r\n'],
  ['a "b" § {\n  § = var.§\n}', 'c', 'a "b" "c" {\n  c = var.c\n}'],
  ['a = { § = 1 }', 'for', 'a = { "for" = 1 }'],
  ['a = §/16', '10.0.0.0', 'a = "10.0.0.0/16"'],
  ['a = §/2\nb = §-1', 4, 'a = 4/2\nb = 4-1'],
  ['a = "${f(§)}"', { b: [1] }, 'a = "${f({ b = [1] })}"'],
])('%j with %j', (template, value, expected) => {
  expect(tf(template, value)).toBe(expected)
})

test.each([
  ['a = §()', 'file', 'position:1'],
  ['a = var.§', 'b + 1', 'position:1'],
  ['a = "\\§"', 'n', 'position:1'],
  ['a = "\\u00§"', '22', 'position:1'],
  ['a = <<§\nE\n', 'E', 'position:1'],
  ['a = 1\n§\n', 'b = 2', 'position:2'],
  ['§ = 1', 'a b', 'unencodable:1'],
  ['a = §', Infinity, 'unencodable:1'],
  ['a = 1\n§ = 2', 'a', 'invalid-output:2'],
  ['a = [\n§\n§\n]', 'b', 'invalid-output:3'],
  ['a = §', undefined, 'invalid-output:1'],
  ['a = 1\nb {\nc = §', 1, 'invalid-output:2'],
])('%j refuses %j', (template, value, expected) => {
  expect(refusal(() => tf(template, value))).toBe(expected)
})

test('a file that uses all of the syntax passes as it is', () => {
  expect(tf(recorded('syntax.tf'))).toBe(recorded('syntax.tf'))
})
