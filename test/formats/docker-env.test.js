import { expect, test } from 'vitest'
import { dockerEnv } from '../../src/formats/docker-env/index.js'
import { faultOf } from '../support/faults.js'
import { forAll, hardConfigText } from '../support/hard-values.js'
import { renderer } from '../support/pieces.js'

const env = renderer(dockerEnv)

test('any value of one line is written as it is, and any other is refused', () => {
  forAll([hardConfigText], (value) => {
    const work = () => env`A=${value}\r\nB="${value}" # text\r\n${{ C: value, D: value }}  \r\n`
    if (/[\r\n]/.test(value)) expect(faultOf(work).code).toBe('unencodable')
    else expect(work()).toBe(`A=${value}\r\nB="${value}" # text\r\nC=${value}\r\nD=${value}\r\n`)
  })
})

test('comments stay on their line, and names may stand alone', () => {
  expect(env`# ${'a\nB=1'}\nFROM_HOST\nAPP_${'X'}=${null}`).toBe('# a B=1\nFROM_HOST\nAPP_X=')
})

test.each([
  ['a name with structure', () => env`A=1\n${'#B'}=1`, 'position'],
  ['text alone on a line', () => env`A=1\n${'B=2'}`, 'position'],
  ['a list', () => env`A=1\nB=${[1]}`, 'position'],
  ['export', () => env`A=1\nexport B=1`, 'invalid-output'],
  ['a repeated name', () => env`A=1\n${{ A: 2 }}`, 'invalid-output'],
])('%s is an error on its line', (_, work, code) => {
  expect(faultOf(work)).toMatchObject({ code, line: 2 })
})
