// Runs generated programs in PowerShell and in the bundle, and lists those on which the two disagree.
import { parseArgs } from 'node:util'
import { generatePrograms } from './grammar.js'
import { runInBundle, runInPowerShell } from './runners.js'

const TOLERATED_PERCENT = 0.5

const { values } = parseArgs({
  options: { seed: { type: 'string', default: '1' }, count: { type: 'string', default: '20000' } },
})
if (!/^\d+$/.test(values.seed) || !/^[1-9]\d*$/.test(values.count)) {
  console.error('usage: npm run differential -- [--seed <whole number>] [--count <number of programs>]')
  process.exit(2)
}

const programs = generatePrograms(values.seed, Number(values.count))
const [theirs, ours] = await Promise.all([runInPowerShell(programs), runInBundle(programs)]).catch((error) => {
  console.error(error.message)
  process.exit(2)
})
const runs = programs.map((program, at) => ({ ...program, ours: ours[at], theirs: theirs[at] }))

// Two failures agree, whatever their messages.
const disagreements = runs.filter((run) => run.ours.text !== run.theirs.text)
const spell = ({ text, error }) => (text === undefined ? `error: ${error.split('\n')[0]}` : JSON.stringify(text))
for (const run of disagreements) {
  console.log(`[${run.topic}] ${run.code}\n  pwsh: ${spell(run.theirs)}\n  ours: ${spell(run.ours)}\n`)
}

const valid = runs.filter((run) => run.theirs.text !== undefined).length
const percent = (100 * disagreements.length) / runs.length
console.log(`seed ${values.seed}: ${runs.length} programs, of which ${valid} run without an error in PowerShell`)
console.log(`${disagreements.length} disagreements (${percent.toFixed(2)}%)`)
if (percent >= TOLERATED_PERCENT) process.exitCode = 1
