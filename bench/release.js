// Times release notes for a long history. `node bench/release.js [commits]` prints the result.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { runCommand } from '../test/support/bundle.js'
import { GIT_ENV } from '../test/support/fake-github/bare-repository.js'
import { History } from '../test/support/history.js'

const KINDS = ['feat', 'fix(api)', 'docs', 'chore(deps)', 'perf(db)', 'refactor']

function longHistory(count) {
  const history = new History().commit('Start').tag('v1.0.0')
  for (let index = 1; index <= count; index++) {
    const subject = `${KINDS[index % KINDS.length]}: handle case ${index} of the \`parser\` (#${index})`
    history.commit(`${subject}\n\nSome words on why it changed.`, { author: `Author${index % 50}` })
  }
  return history.tag('v1.1.0')
}

/** The wall time of the bundled command, start-up included, with links and the built-in template. */
export async function benchmarkRelease({ commits = 10_000, runs = 5 } = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'eps-render-bench-'))
  try {
    const git = (args, input) => execFileSync('git', args, { cwd, env: GIT_ENV, input })
    git(['init', '--quiet', '--initial-branch=main'])
    git(['fast-import', '--quiet'], longHistory(commits).stream)
    const times = []
    for (let run = 0; run < runs; run++) times.push(await timeOnce(cwd, commits))
    times.sort((a, b) => a - b)
    return { commits, runs, medianMs: times[runs >> 1], fastestMs: times[0] }
  } finally {
    rmSync(cwd, { recursive: true, force: true })
  }
}

async function timeOnce(cwd, commits) {
  const notes = join(cwd, 'notes.md')
  rmSync(notes, { force: true })
  const started = performance.now()
  const args = ['--release-tag', 'v1.1.0', '--output', notes]
  const { code, stderr } = await runCommand(args, { cwd, env: { GITHUB_REPOSITORY: 'octo/app', TMPDIR: cwd } })
  const elapsed = Math.round(performance.now() - started)
  if (code !== 0) throw new Error(stderr)
  const entries = readFileSync(notes, 'utf8').match(/^- /gm).length
  if (entries !== commits) throw new Error(`the notes have ${entries} entries for ${commits} commits`)
  return elapsed
}

if (import.meta.filename === process.argv[1]) {
  console.log(await benchmarkRelease({ commits: Number(process.argv[2] ?? 10_000) }))
}
