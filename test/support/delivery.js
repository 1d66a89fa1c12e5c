import { deliverToRepository } from '../../src/delivery/repository.js'
import { readRunContext } from '../../src/github/context.js'
import { TOKEN } from './fake-github/index.js'

export const SOURCE_SHA = 'c0ffee'.padEnd(40, '0')

/** The plan that makes a tip hold these files. A file is its content, { content, mode }, or null to have it gone. */
function planFor(files) {
  return async (tip) => {
    const changes = []
    for (const [path, wanted] of Object.entries(files)) {
      if (wanted === null) {
        if (await tip.has(path)) changes.push({ kind: 'deleted', path })
        continue
      }
      const file = { path, bytes: Buffer.from(wanted.content ?? wanted), mode: wanted.mode ?? 0o644 }
      const state = await tip.compare(file)
      if (state !== 'same') changes.push({ kind: state === 'absent' ? 'added' : 'modified', path, file })
    }
    return changes
  }
}

/** Delivers files with no rendering, as a push to main of octo/app would. */
export function deliver(github, files, { env, event, ...request } = {}) {
  const run = { GITHUB_REPOSITORY: 'octo/app', GITHUB_REF: 'refs/heads/main', GITHUB_SHA: SOURCE_SHA }
  return deliverToRepository({
    context: readRunContext({ ...github.env, ...run, ...env }, event),
    token: TOKEN,
    log: { info() {}, warn() {} },
    workingDirectory: import.meta.dirname,
    message: 'Render',
    dryRun: false,
    plan: planFor(files),
    redact: (text) => text,
    ...request,
  })
}

/** The payload of a pull request into main of octo/app. */
export function pullRequestEvent({ branch, sha, from = 'octo/app', ...more }) {
  const head = { ref: branch, sha, repo: from && { full_name: from } }
  return { pull_request: { head, base: { ref: 'main' }, ...more } }
}
