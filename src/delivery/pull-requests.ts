import { RenderError } from '../diagnostics/error.js'
import { isRefusal, type Purpose } from '../github/failure.js'
import type { Repository } from '../github/repository.js'
import type { PullRequestText } from './pull-request-text.js'

export interface PullRequest {
  readonly number: number
  readonly html_url: string
  readonly title: string
  readonly body: string | null
  readonly base: { readonly ref: string }
  readonly labels: readonly { readonly name: string }[]
}

const onPullRequests = (to: string): Purpose => ({ to, needs: 'pull-requests: write' })

/** The open pull requests from a branch, whatever their base. */
export function findPullRequests(
  { client, at, fullName }: Repository,
  branch: string,
): Promise<readonly PullRequest[]> {
  const purpose = onPullRequests(`list the pull requests of ${fullName}`)
  return client.read(
    'GET /repos/{owner}/{repo}/pulls',
    { ...at, state: 'open', head: `${at.owner}:${branch}` },
    purpose,
  )
}

export async function openPullRequest(
  repository: Repository,
  head: string,
  base: string,
  text: PullRequestText,
): Promise<PullRequest> {
  const { client, at, fullName } = repository
  const find = async () => (await findPullRequests(repository, head)).find((found) => found.base.ref === base)
  const purpose = onPullRequests(`open a pull request in ${fullName}`)
  try {
    return await client.write('POST /repos/{owner}/{repo}/pulls', { ...at, head, base, ...text }, purpose, find)
  } catch (error) {
    if (isRefusal(error, 403) && /not permitted to create/i.test(error.reason)) {
      throw new RenderError('permission', error.message, {
        hint: 'turn on "Allow GitHub Actions to create and approve pull requests" under Settings, Actions, General, or give `token` an App token',
      })
    }
    // Another run may have opened it meanwhile.
    const opened = isRefusal(error, 422) ? await find() : undefined
    if (opened === undefined) throw error
    return opened
  }
}

export async function editPullRequest(
  { client, at, fullName }: Repository,
  number: number,
  edit: PullRequestText | { readonly state: 'closed' },
): Promise<void> {
  const purpose = onPullRequests(`${'state' in edit ? 'close' : 'update'} pull request #${number} of ${fullName}`)
  const fields = { ...at, pull_number: number, ...edit }
  await client.write('PATCH /repos/{owner}/{repo}/pulls/{pull_number}', fields, purpose, 'repeat')
}

/** Labels that people have added stay. */
export async function addMissingLabels(
  { client, at, fullName }: Repository,
  pullRequest: PullRequest,
  wanted: readonly string[],
): Promise<void> {
  const present = new Set(pullRequest.labels.map(({ name }) => name.toLowerCase()))
  const labels = wanted.filter((name) => !present.has(name.toLowerCase()))
  if (labels.length === 0) return
  const purpose = onPullRequests(`label pull request #${pullRequest.number} of ${fullName}`)
  const fields = { ...at, issue_number: pullRequest.number, labels }
  await client.write('POST /repos/{owner}/{repo}/issues/{issue_number}/labels', fields, purpose, 'repeat')
}
