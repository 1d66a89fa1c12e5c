import { execFileSync } from 'node:child_process'
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { runAction, runCommand } from './bundle.js'
import { GIT_ENV } from './fake-github/bare-repository.js'
import { startGitHub, TOKEN } from './fake-github/index.js'

// Node's HTTP parser is WebAssembly, and optimizing it costs a short run more than it saves.
const nodeArgs = ['--liftoff-only']

export const TEMPLATES = { 'templates/app.yaml.eps': "tag: <%= $tag ?? 'v1' %>\n" }

/**
 * A job for a push to main of octo/app, which holds these files on a fake GitHub and is checked out. It takes the
 * test's context, so that tests can run concurrently. A run has `succeeds()` and `failsWith(pattern)`.
 */
export async function startWorkflow(context, files = TEMPLATES, cloneOptions = []) {
  const github = await startGitHub(context)
  const source = github.addRepository('octo/app', files)
  const checkout = realpathSync.native(mkdtempSync(join(tmpdir(), 'eps-render-checkout-')))
  context.onTestFinished(() => rmSync(checkout, { recursive: true, force: true, maxRetries: 3 }))
  const git = (...args) => execFileSync('git', args, { cwd: checkout, env: GIT_ENV, stdio: 'pipe' }).toString().trim()
  git('clone', '--quiet', '--template=', ...cloneOptions, source.folder, '.')
  const machine = { ...github.env, GIT_CONFIG_NOSYSTEM: '1' }
  const run = {
    GITHUB_REPOSITORY: source.fullName,
    GITHUB_EVENT_NAME: 'push',
    GITHUB_REF: 'refs/heads/main',
    GITHUB_SHA: source.tip('main'),
    GITHUB_RUN_ID: '42',
  }
  return {
    github,
    source,
    checkout,
    git,
    action: (inputs, { env, event } = {}) =>
      judged(
        context,
        runAction({ token: TOKEN, ...inputs }, { cwd: checkout, env: { ...machine, ...run, ...env }, event, nodeArgs }),
      ),
    command: (args, env) => judged(context, runCommand(args, { cwd: checkout, env: { ...machine, ...env }, nodeArgs })),
  }
}

function judged({ expect }, running) {
  async function endingWith(code) {
    const ran = await running
    expect(ran.code, ran.stdout + ran.stderr).toBe(code)
    return ran
  }
  return Object.assign(running, {
    succeeds: () => endingWith(0),
    failsWith: async (pattern) => expect((await endingWith(1)).stdout.match(/^::error.*/m)?.[0]).toMatch(pattern),
  })
}
