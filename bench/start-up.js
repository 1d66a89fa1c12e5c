import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { DIST } from '../test/support/bundle.js'
import { deploymentsOf } from './expected.js'
import { inFolderWith } from './folder.js'
import { benchFile, checkDocuments, race, start, startCommand } from './measure.js'
import { milliseconds } from './rows.js'
import { values } from './values.mjs'

const MOST_EXTRA_MS = 50

/** Both doors read JSON values, render one service to checked YAML and write the file. */
export function startUpRows() {
  const bindings = values(1)
  const files = {
    'app.yaml.eps': benchFile('services.yaml.eps'),
    'values.json': JSON.stringify(bindings),
    'event.json': JSON.stringify({ ref: 'refs/heads/main' }),
  }
  const times = inFolderWith(files, (cwd) => {
    const output = join(cwd, 'app.yaml')
    const before = () => rmSync(output, { force: true })
    const doors = {
      Command: () => startCommand(['app.yaml.eps', '--bindings', 'values.json', '--output', 'app.yaml'], cwd),
      Action: () => start(process.execPath, [join(DIST, 'action.js')], { cwd, env: runnerEnvironment(cwd) }),
    }
    for (const [name, door] of Object.entries(doors)) {
      before()
      door()
      checkDocuments({ [name]: () => readFileSync(output) }, deploymentsOf(bindings))
    }
    return race({ ...doors, node: () => start(process.execPath, ['-e', '0']) }, { rounds: 41, before })
  })
  return ['Command', 'Action'].map((door) => ({
    measure: `${door}, one small template`,
    ours: milliseconds(times[door]),
    peer: `\`node -e 0\`: ${milliseconds(times.node)}`,
    result: `+${milliseconds(times[door] - times.node)}`,
    target: `at most +${MOST_EXTRA_MS} ms`,
    holds: times[door] - times.node <= MOST_EXTRA_MS,
  }))
}

function runnerEnvironment(folder) {
  return {
    GITHUB_ACTIONS: 'true',
    GITHUB_WORKSPACE: folder,
    GITHUB_EVENT_PATH: join(folder, 'event.json'),
    GITHUB_OUTPUT: join(folder, 'step-outputs'),
    GITHUB_STEP_SUMMARY: join(folder, 'step-summary'),
    INPUT_TEMPLATES: 'app.yaml.eps',
    INPUT_BINDINGS: 'values.json',
    INPUT_OUTPUT: 'app.yaml',
    INPUT_TOKEN: `ghs_${'x1'.repeat(18)}`,
  }
}
