import { execFileSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { GIT_ENV } from '../test/support/fake-github/bare-repository.js'
import { History } from '../test/support/history.js'
import { inFolderWith } from './folder.js'
import { race, startCommand } from './measure.js'
import { limitRow } from './rows.js'

const COMMITS = 10_000
const KINDS = ['feat', 'fix(api)', 'docs', 'chore(deps)', 'perf(db)', 'refactor']

function longHistory(count) {
  const history = new History().commit('Start').tag('v1.0.0')
  for (let index = 1; index <= count; index++) {
    const subject = `${KINDS[index % KINDS.length]}: handle case ${index} of the \`parser\` (#${index})`
    history.commit(`${subject}\n\nSome words on why it changed.`, { author: `Author${index % 50}` })
  }
  return history.tag('v1.1.0')
}

/** The whole command, with links and the built-in template. */
export function releaseRows() {
  return inFolderWith({}, (cwd) => {
    const git = (args, input) => execFileSync('git', args, { cwd, env: GIT_ENV, input })
    git(['init', '--quiet', '--initial-branch=main'])
    git(['fast-import', '--quiet'], longHistory(COMMITS).stream)
    const notes = join(cwd, 'notes.md')
    const render = () =>
      startCommand(['--release-tag', 'v1.1.0', '--output', notes], cwd, { GITHUB_REPOSITORY: 'octo/app' })
    const checkAndRemove = () => {
      const entries = readFileSync(notes, 'utf8').match(/^- /gm).length
      if (entries !== COMMITS) throw new Error(`the notes have ${entries} entries for ${COMMITS} commits`)
      rmSync(notes)
    }
    render()
    const times = race({ render }, { rounds: 5, before: checkAndRemove })
    checkAndRemove()
    return [limitRow('Release notes, 10,000 commits', times.render, 'ms', 2000)]
  })
}
