import { GitHub } from '@actions/github/lib/utils'
import type { RequestParameters } from '@octokit/types'
import { text } from 'node:stream/consumers'
// The package picks its proxy at import, for the process's own GITHUB_API_URL. This picks one for ours.
import { getProxyFetch } from '../../node_modules/@actions/github/lib/internal/utils.js'

export type ReplyHeaders = Readonly<Record<string, string | number | undefined>>

/** How one request ended. */
export interface Reply {
  /** Undefined when no whole answer came. */
  readonly status: number | undefined
  readonly headers: ReplyHeaders
  readonly data: unknown
  /** For a failure, what GitHub or the network said. */
  readonly reason: string
}

/** Sends one request, once. It never throws for what the server or the network does. */
export type Transport = (route: string, parameters: object) => Promise<Reply>

const TIMEOUT_MS = 120_000
const SLOWEST_BYTES_PER_MS = 100
const LONGEST_REASON = 500

export function createTransport(apiUrl: string, token: string | undefined): Transport {
  const octokit = new GitHub({
    baseUrl: apiUrl,
    userAgent: 'eps-render',
    request: { fetch: getProxyFetch(apiUrl) },
    ...(token === undefined ? {} : { auth: token }),
  })
  return async (route, parameters) => {
    // Octokit's own JSON code takes text that ends like `"12n` for a big integer, and hides a reply that breaks off.
    const body: unknown = octokit.request.endpoint(route, parameters as RequestParameters).body
    const data = typeof body === 'object' ? JSON.stringify(body) : undefined
    const signal = AbortSignal.timeout(TIMEOUT_MS + Math.ceil((data?.length ?? 0) / SLOWEST_BYTES_PER_MS))
    try {
      const request = { signal, parseSuccessResponseBody: false }
      const response = await octokit.request(route, { ...parameters, data, request })
      const json = response.data ? await text(response.data as AsyncIterable<Uint8Array>) : 'null'
      return { status: response.status, headers: response.headers, data: JSON.parse(json) as unknown, reason: '' }
    } catch (error) {
      return failedReply(error)
    }
  }
}

interface OctokitFailure {
  readonly message: string
  readonly response?: { readonly status: number; readonly headers: ReplyHeaders; readonly data: unknown }
}

function failedReply(error: unknown): Reply {
  const { message, response } = error as OctokitFailure
  if (response === undefined) {
    const reason = error instanceof SyntaxError ? 'the answer is not JSON' : oneLine(message)
    return { status: undefined, headers: {}, data: undefined, reason }
  }
  return { status: response.status, headers: response.headers, data: response.data, reason: reasonOf(response.data) }
}

interface Complaint {
  readonly message?: string
  readonly field?: string
  readonly code?: string
}

/** The messages in the body of a failure, from REST or GraphQL. A gateway's page of HTML has none. */
export function reasonOf(data: unknown): string {
  if (typeof data !== 'object' || data === null) return ''
  const { message, errors } = data as { message?: string; errors?: unknown }
  const details = (Array.isArray(errors) ? (errors as (Complaint | string)[]) : []).map((complaint) =>
    typeof complaint === 'string' ? complaint : (complaint.message ?? [complaint.field, complaint.code].join(' ')),
  )
  return oneLine([message, ...details].filter(Boolean).join(': '))
}

function oneLine(reason: string): string {
  const lines = reason.slice(0, LONGEST_REASON).split(/[\r\n]+/)
  return lines.filter(Boolean).join(': ').replace(/\.$/, '')
}
