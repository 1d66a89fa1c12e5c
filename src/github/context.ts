/** What the runner says about the workflow run. Outside GitHub Actions most of it is undefined. */
export interface RunContext {
  readonly apiUrl: string
  readonly graphqlUrl: string
  readonly serverUrl: string
  /** As `owner/name`. */
  readonly repository: string | undefined
  /** In full, such as `refs/heads/main`. */
  readonly ref: string | undefined
  readonly sha: string | undefined
  readonly runId: string | undefined
  readonly eventName: string | undefined
  /** The parsed payload of the event. */
  readonly event: unknown
}

export function readRunContext(env: Readonly<Record<string, string | undefined>>, event: unknown): RunContext {
  const apiUrl = (env.GITHUB_API_URL || 'https://api.github.com').replace(/\/+$/, '')
  return {
    apiUrl,
    // GitHub Enterprise Server has REST under /api/v3 and GraphQL under /api/graphql.
    graphqlUrl: env.GITHUB_GRAPHQL_URL || `${apiUrl.replace(/\/v3$/, '')}/graphql`,
    serverUrl: (env.GITHUB_SERVER_URL || 'https://github.com').replace(/\/+$/, ''),
    repository: env.GITHUB_REPOSITORY || undefined,
    ref: env.GITHUB_REF || undefined,
    sha: env.GITHUB_SHA || undefined,
    runId: env.GITHUB_RUN_ID || undefined,
    eventName: env.GITHUB_EVENT_NAME || undefined,
    event,
  }
}
