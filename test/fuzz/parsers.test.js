import { expect, test } from 'vitest'
import { render } from '../../src/index.js'
import { Inputs } from './inputs.js'
import { PARSERS } from './parsers.js'
import { IS_LONG, SEED } from './seed.js'
import { faultsOf } from './verdict.js'

const BATCHES = IS_LONG ? 30 : 1
const BATCH_SIZE = 300
const MEGABYTE = 1_000_000

test.for([...PARSERS])('%s: any text gives a result or an error with a position', { timeout: 0 }, ([, parser]) => {
  const { samples, tokens, parse, weight = 1 } = parser
  expect(samples).not.toEqual([])
  const inputs = new Inputs(SEED, samples, tokens)
  const choose = (choices) => inputs.pick(choices)
  const shortestByFault = new Map()
  for (let batch = 0; batch < BATCHES * weight; batch++) {
    const texts = Array.from({ length: BATCH_SIZE }, () => inputs.next())
    for (const { text, fault } of faultsOf(texts, (text) => parse(text, choose))) {
      if (!(shortestByFault.get(fault)?.length < text.length)) shortestByFault.set(fault, text)
    }
  }
  expect(Array.from(shortestByFault, ([fault, text]) => `${JSON.stringify(text)}: ${fault}`).join('\n')).toBe('')
})

// Time that grows with the square of the length shows here as a hang.
test.for([...PARSERS])('%s: a megabyte of one token does not hang', { timeout: 0 }, ([, { samples, parse }]) => {
  const inputs = new Inputs(SEED, samples)
  const repeated = (token) => token.replaceAll('§', 'a').repeat(MEGABYTE / token.length)
  const tokens = [' ', ...Array.from({ length: IS_LONG ? 40 : 1 }, () => inputs.token())]
  const faults = tokens.flatMap((token) => {
    const sample = inputs.pick(samples)
    const at = inputs.below(sample.length)
    const text = sample.slice(0, at) + repeated(token) + sample.slice(at)
    const found = faultsOf([text], () => parse(text, (choices) => inputs.pick(choices)))
    return found.map(({ fault }) => ({ sample, at, token, fault }))
  })
  expect(faults).toEqual([])
})

test('an empty template that its format refuses has a position', () => {
  expect(() => render('', { format: 'xml' })).toThrow(expect.objectContaining({ line: 1, column: 1 }))
})
