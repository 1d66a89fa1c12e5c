import { RenderError } from '../diagnostics/error.js'
import { isRefusal, type GitHubError } from '../github/failure.js'
import type { Change } from '../workspace/snapshot.js'

// GitHub has no code for these refusals, only words.
const RULES = /protected (branch|ref)|rule violation|through a pull request|status check|not authorized to push/i
const WORKFLOW_HINT =
  'GITHUB_TOKEN cannot change workflow files: give `token` an App token or a personal access token that may write both contents and workflows'

export function isRuleViolation(error: GitHubError): boolean {
  return RULES.test(error.reason)
}

/** Gives a refused commit the hint that fits its cause. Any other error is returned as it is. */
export function explainRefusal(error: unknown, changes: readonly Change[] = []): unknown {
  if (!isRefusal(error, 403, 404, 409, 422)) return error
  if (isRuleViolation(error)) {
    return new RenderError('protected-branch', error.message, { hint: ruleHint(error.reason) })
  }
  const workflow = changes.find(({ path }) => path.startsWith('.github/workflows/'))
  if (workflow !== undefined && error.code === 'permission') {
    const message = `${error.message}; the commit changes the workflow file ${workflow.path}`
    return new RenderError('permission', message, { hint: WORKFLOW_HINT })
  }
  return /workflow/i.test(error.reason) ? new RenderError('permission', error.message, { hint: WORKFLOW_HINT }) : error
}

function ruleHint(reason: string): string {
  if (/secret/i.test(reason)) return 'push protection found a secret: keep it out of the rendered files'
  if (/signature|signed/i.test(reason)) {
    return "GitHub signs these commits only for GITHUB_TOKEN or an App's token: give `token` one of them"
  }
  if (/force|creat/i.test(reason)) {
    return 'exempt this branch from the rule, or name another with `branch` or `pull-request-branch`'
  }
  return "set `pull-request: true` to propose the change, or let the token's App bypass the rule"
}
