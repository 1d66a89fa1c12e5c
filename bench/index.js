// Measures dist/, or EPS_RENDER_DIST, beside its peers. `node bench/index.js [group...]` prints a Markdown table.
import { cpus } from 'node:os'
import { format } from 'prettier'
import { table } from '../scripts/generate/markdown.js'
import { commandRows } from './command.js'
import { compiledRows } from './compiled.js'
import { releaseRows } from './release.js'
import { fileRows, largeRows } from './scale.js'
import { startUpRows } from './start-up.js'

const GROUPS = new Map([
  ['compiled', compiledRows],
  ['command', commandRows],
  ['start-up', startUpRows],
  ['large', largeRows],
  ['files', fileRows],
  ['release', releaseRows],
])
const HEADINGS = ['Measure', 'eps-render', 'Peer', 'Result', 'Target', 'Holds']

function cellsOf({ measure, ours, peer = '', result = '', target = '', holds }) {
  return [measure, ours, peer, result, target, holds === undefined ? '' : holds ? 'yes' : 'no']
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...GROUPS.keys()]
const unknown = chosen.find((name) => !GROUPS.has(name))
if (unknown !== undefined) {
  console.error(`There is no group ${unknown}. Choose from ${[...GROUPS.keys()].join(', ')}.`)
  process.exit(2)
}
const rows = []
for (const name of chosen) {
  console.error(`Measuring ${name}...`)
  rows.push(...(await GROUPS.get(name)()))
}
const machine = `Node ${process.versions.node} on ${process.platform}, ${cpus().length} cores of ${cpus()[0]?.model}.`
process.stdout.write(await format(`${machine}\n\n${table(HEADINGS, rows.map(cellsOf))}`, { parser: 'markdown' }))
process.exitCode = rows.some(({ holds }) => holds === false) ? 1 : 0
