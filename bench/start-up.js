import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { DIST } from '../test/support/bundle.js'
import { deploymentsOf } from './expected.js'
import { inFolderWith } from './folder.js'
import { benchFile, checkDocuments, NO_CODE_CACHE, race, start, startCommand } from './measure.js'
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
    const command = (env) =>
      startCommand(['app.yaml.eps', '--bindings', 'values.json', '--output', 'app.yaml'], cwd, env)
    const action = (env) =>
      start(process.execPath, [join(DIST, 'action.js')], { cwd, env: { ...runnerEnvironment(cwd), ...env } })
    const doors = {
      command,
      action,
      firstCommand: () => command(NO_CODE_CACHE),
      firstAction: () => action(NO_CODE_CACHE),
    }
    for (const [name, door] of Object.entries(doors)) {
      before()
      door()
      checkDocuments({ [name]: () => readFileSync(output) }, deploymentsOf(bindings))
    }
    return race({ ...doors, node: () => start(process.execPath, ['-e', '0']) }, { rounds: 41, before })
  })
  return [
    extraTimeRow('Command, one small template', times.command, times.node, MOST_EXTRA_MS),
    extraTimeRow('Action, one small template', times.action, times.node, MOST_EXTRA_MS),
    extraTimeRow('Command, one small template, no code cache', times.firstCommand, times.node),
    extraTimeRow('Action, one small template, no code cache', times.firstAction, times.node),
  ]
}

function extraTimeRow(measure, time, nodeTime, most) {
  return {
    measure,
    ours: milliseconds(time),
    peer: `\`node -e 0\`: ${milliseconds(nodeTime)}`,
    result: `+${milliseconds(time - nodeTime)}`,
    ...(most && { target: `at most +${most} ms`, holds: time - nodeTime <= most }),
  }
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
