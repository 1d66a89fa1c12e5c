import { RenderError } from '../diagnostics/error.js'
import type { GitHubClient } from './client.js'
import type { Purpose } from './failure.js'

/** A repository that the token can see, under its present name. */
export interface Repository {
  readonly client: GitHubClient
  /** The parameters that name it in a request. */
  readonly at: { readonly owner: string; readonly repo: string }
  readonly fullName: string
  readonly defaultBranch: string
}

export async function openRepository(client: GitHubClient, name: string): Promise<Repository> {
  const [, owner, repo] = /^([\w-]+)\/([\w.-]+)$/.exec(name) ?? []
  if (owner === undefined || repo === undefined || repo === '.' || repo === '..') {
    throw new RenderError('usage', `"${name}" is not the name of a repository`, { hint: 'write it as owner/name' })
  }
  const found = await client.read('GET /repos/{owner}/{repo}', { owner, repo }, reading(`find the repository ${name}`))
  // This is every run's first request, so here an address that leads to some other service shows.
  if (!describesRepository(found)) {
    const message = `could not find the repository ${name}: the answer is not one of GitHub's`
    throw new RenderError('github', message, { hint: 'check GITHUB_API_URL' })
  }
  return {
    client,
    at: { owner: found.owner.login, repo: found.name },
    fullName: found.full_name,
    defaultBranch: found.default_branch,
  }
}

function describesRepository(found: { readonly owner?: { readonly login?: unknown } | null } | null): boolean {
  return typeof found?.owner?.login === 'string'
}

export const reading = (to: string): Purpose => ({ to, needs: 'contents: read' })
export const writing = (to: string): Purpose => ({ to, needs: 'contents: write' })
