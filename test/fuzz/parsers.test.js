import { expect, test } from 'vitest'
import { Inputs } from './inputs.js'
import { PARSERS } from './parsers.js'
import { faultsOf } from './verdict.js'

/** FUZZ_SEED=<number> makes the run long. */
const { FUZZ_SEED } = process.env
const SEED = Number(FUZZ_SEED ?? 1)
const BATCHES = FUZZ_SEED === undefined ? 1 : 30
const BATCH_SIZE = 300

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
