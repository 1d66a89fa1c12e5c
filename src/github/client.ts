// The way in to GitHub's APIs. transport.ts sends one request once, waiting.ts says how long to pause before the next,
// and failure.ts turns a reply that is final into an error that names the fix. context.ts and event.ts read what the
// runner says about the run, and load no library.
import type { Endpoints } from '@octokit/types'
import { setTimeout as sleep } from 'node:timers/promises'
import { RenderError } from '../diagnostics/error.js'
import type { Log } from '../diagnostics/log.js'
import type { RunContext } from './context.js'
import { describeReply, outageError, rateLimitError, refusalError, type Purpose } from './failure.js'
import { createTransport, reasonOf, type Reply, type Transport } from './transport.js'
import { backoffMs, createWritePacer, rateLimitOf } from './waiting.js'

type Route = keyof Endpoints
type ReadRoute = Extract<Route, `GET ${string}`>
type WriteRoute = Exclude<Route, ReadRoute>
type ParametersOf<R extends Route> = Endpoints[R]['parameters'] & object
export type DataOf<R extends Route> = Endpoints[R]['response']['data']

/**
 * What to do when a write gets no clear answer, and so may have taken effect. `repeat` is for writes that do no harm
 * twice. A function looks for the effect, and the write is sent again only if it finds none.
 */
export type InDoubt<Found> = 'repeat' | (() => Promise<Found | undefined>)

export interface ClientSettings {
  readonly context: RunContext
  readonly token: string | undefined
  readonly log: Log
}

const RETRIES = 4
const LONGEST_WAIT_MS = 10 * 60_000
const PAGE_SIZE = 100

export function createClient(settings: ClientSettings): GitHubClient {
  return new GitHubClient(settings)
}

/** GitHub's REST and GraphQL APIs. Server faults and rate limits are waited out; any other failure is a GitHubError. */
export class GitHubClient {
  private readonly transport: Transport
  private readonly awaitWriteTurn = createWritePacer()

  constructor(private readonly settings: ClientSettings) {
    checkSettings(settings)
    this.transport = createTransport(settings.context.apiUrl, settings.token)
  }

  async read<R extends ReadRoute>(route: R, parameters: ParametersOf<R>, purpose: Purpose): Promise<DataOf<R>> {
    const reply = await this.persist(() => this.transport(route, parameters), purpose)
    return reply.data
  }

  /** Each page is fetched when it is asked for, so a search can stop early. */
  async *pages<R extends ReadRoute>(
    route: R,
    parameters: ParametersOf<R>,
    purpose: Purpose,
  ): AsyncGenerator<DataOf<R>> {
    for (let page = 1, more = true; more; page++) {
      const paged = { per_page: PAGE_SIZE, ...parameters, page }
      const reply = await this.persist(() => this.transport(route, paged), purpose)
      more = String(reply.headers.link).includes('rel="next"')
      yield reply.data as DataOf<R>
    }
  }

  async write<R extends WriteRoute, Found = never>(
    route: R,
    parameters: ParametersOf<R>,
    purpose: Purpose,
    inDoubt: InDoubt<Found>,
  ): Promise<DataOf<R> | Found> {
    const send = async () => {
      await this.awaitWriteTurn()
      return this.transport(route, parameters)
    }
    const reply = await this.persist(send, purpose, inDoubt === 'repeat' ? undefined : inDoubt)
    return reply.data
  }

  /** Runs a query, never a mutation: it is repeated freely. */
  async graphql<Data>(query: string, variables: Readonly<Record<string, unknown>>, purpose: Purpose): Promise<Data> {
    const send = () => this.transport(`POST ${this.settings.context.graphqlUrl}`, { query, variables })
    const reply = await this.persist(async () => withGraphqlStatus(await send()), purpose)
    return (reply.data as { data: Data }).data
  }

  /** Sends a request until it succeeds, is refused or has used up its retries. */
  private async persist(
    send: () => Promise<Reply>,
    purpose: Purpose,
    findEffect?: () => Promise<unknown>,
  ): Promise<Pick<Reply, 'headers' | 'data'>> {
    const { context, token, log } = this.settings
    let faults = 0
    let limits = 0
    for (;;) {
      const reply = await send()
      if (reply.status !== undefined && reply.status < 300) return reply
      const limit = rateLimitOf(reply, limits)
      if (limit !== undefined) {
        if (limits++ === RETRIES || limit.waitMs > LONGEST_WAIT_MS) throw rateLimitError(reply, purpose, limit)
        log.info(`GitHub's ${limit.kind} rate limit is reached: waiting ${Math.ceil(limit.waitMs / 1000)} s`)
        await sleep(limit.waitMs)
        continue
      }
      const refused = reply.status !== undefined && reply.status < 500
      if (!refused && faults++ < RETRIES) {
        log.info(`${describeReply(reply)}: trying again to ${purpose.to}`)
        await sleep(backoffMs(faults - 1))
      }
      // A refusal that follows a fault may be GitHub's answer to a write that it has already made.
      if (faults > 0 && findEffect) {
        const effect = await findEffect().catch(inDoubtAfter(reply, purpose, context))
        if (effect !== undefined) return { headers: {}, data: effect }
      }
      if (refused) throw refusalError(reply, purpose, context, token !== undefined)
      if (faults > RETRIES) throw outageError(reply, purpose, context, findEffect !== undefined)
    }
  }
}

/** When the search for a write's effect fails too, the write is what the user needs to hear about. */
function inDoubtAfter(reply: Reply, purpose: Purpose, context: RunContext): () => never {
  return () => {
    throw outageError(reply, purpose, context, true)
  }
}

function checkSettings({ context, token }: ClientSettings): void {
  const address = [context.apiUrl, context.graphqlUrl].find((url) => !/^https?:\/\//i.test(url) || !URL.canParse(url))
  if (address !== undefined) {
    throw new RenderError('usage', `the address of GitHub's API is not an HTTP URL: ${address}`, {
      hint: 'check GITHUB_API_URL and GITHUB_GRAPHQL_URL',
    })
  }
  // The HTTP client would quote such a token in its own error.
  if (token !== undefined && !/^[!-~]+$/.test(token)) {
    throw new RenderError('permission', 'the token is empty, or has a space or a character that no token has', {
      hint: 'check the secret that `token` or GITHUB_TOKEN comes from',
    })
  }
}

const GRAPHQL_STATUSES = new Map([
  ['RATE_LIMITED', 429],
  ['FORBIDDEN', 403],
  ['INSUFFICIENT_SCOPES', 403],
  ['NOT_FOUND', 404],
])

/** GraphQL reports a failure in the body of a 200. This gives it the status that REST would. */
function withGraphqlStatus(reply: Reply): Reply {
  const errors = (reply.data as { errors?: { type?: string; path?: unknown[] }[] } | null | undefined)?.errors ?? []
  // Something that is absent inside a repository is null in the data, which says enough.
  const first = errors.find(({ type, path = [] }) => type !== 'NOT_FOUND' || path.length < 2)
  if (reply.status !== 200 || first === undefined) return reply
  const reason = reasonOf(reply.data)
  const status = GRAPHQL_STATUSES.get(first.type ?? '') ?? (reason.includes('Something went wrong') ? 502 : 422)
  return { ...reply, status, reason }
}
