import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { ArtifactService, RUNTIME_TOKEN } from './artifacts.js'
import { answerGraphql } from './graphql/index.js'
import { HostedRepository } from './hosted-repository.js'
import { notFound } from './replies.js'
import { answerRest, matchRoute } from './rest.js'

/** A token that may write contents and pull requests in every repository. */
export const TOKEN = 'ghs_write_token'
export const READ_TOKEN = 'ghs_read_token'

// The layout of GitHub Enterprise Server, so that a client which ignores the address it is given finds nothing.
const REST_PATH = '/api/v3'
const GRAPHQL_PATH = '/api/graphql'
const READ = { contents: 'read', 'pull-requests': 'read' }

/**
 * Starts a GitHub on loopback for one test, given that test's context. When the test ends it stops, and fails the
 * test if a request or a reply departed from GitHub's published description.
 */
export async function startGitHub({ onTestFinished }) {
  const github = new FakeGitHub()
  await github.listen()
  onTestFinished(() => github.close())
  return github
}

class FakeGitHub {
  serverUrl = 'https://github.localhost'
  /** What each token may do, as in a workflow's `permissions`; `repositories` narrows it to some. */
  tokens = new Map([
    [TOKEN, { contents: 'write', 'pull-requests': 'write' }],
    [READ_TOKEN, READ],
  ])
  limits = { listedEntries: 100_000, writtenEntries: 200 }
  /** Every request so far, as { method, route, parameters, query, body, token }. */
  requests = []
  violations = []
  artifacts = new ArtifactService()
  #folder = mkdtempSync(join(tmpdir(), 'fake-github-'))
  #repositories = new Map()
  #faults = []
  #server = createServer((incoming, outgoing) => {
    this.#serve(incoming, outgoing).catch((error) => {
      this.violations.push(`the fake failed on ${incoming.method} ${incoming.url}: ${error.stack}`)
      outgoing.writeHead(400).end()
    })
  })

  /** The variables that lead a run here, and nowhere else. */
  get env() {
    return {
      GITHUB_API_URL: this.url + REST_PATH,
      GITHUB_GRAPHQL_URL: this.url + GRAPHQL_PATH,
      GITHUB_SERVER_URL: this.serverUrl,
      ACTIONS_RESULTS_URL: this.url,
      ACTIONS_RUNTIME_URL: this.url,
      ACTIONS_RUNTIME_TOKEN: RUNTIME_TOKEN,
    }
  }

  /** The requests that could change something. */
  get writes() {
    return this.requests.filter(({ method, route }) => method !== 'GET' && route !== 'GraphQL')
  }

  /** Without `files` the repository is empty. */
  addRepository(fullName, files, defaultBranch = 'main') {
    const repository = new HostedRepository(join(this.#folder, fullName), fullName, defaultBranch)
    this.#repositories.set(fullName.toLowerCase(), repository)
    if (files) repository.commit(defaultBranch, files, 'Start')
    return repository
  }

  repository(fullName) {
    return this.#repositories.get(fullName.toLowerCase())
  }

  /** What a token may do in a repository; undefined if it cannot see it. */
  grantOf(token, repository) {
    const grant = this.tokens.get(token)
    if (repository && grant && (grant.repositories?.includes(repository.fullName) ?? true)) return grant
    return repository?.isPublic ? READ : undefined
  }

  /** Puts a fault of faults.js in the way of the requests whose route matches, after letting `skip` of them pass. */
  inject(pattern, fault, { times = 1, skip = 0 } = {}) {
    this.#faults.push({ pattern, fault, times, skip })
  }

  async listen() {
    this.#server.keepAliveTimeout = 0
    await once(this.#server.listen(0, '127.0.0.1'), 'listening')
    this.url = `http://127.0.0.1:${this.#server.address().port}`
  }

  close() {
    this.#server.close()
    this.#server.closeAllConnections()
    rmSync(this.#folder, { recursive: true, force: true })
    if (this.violations.length > 0) throw new Error(`GitHub would not agree:\n${this.violations.join('\n')}`)
  }

  async #serve(incoming, outgoing) {
    const { method, headers } = incoming
    const url = new URL(incoming.url, this.url)
    const bytes = await buffer(incoming)
    const { answer, ...match } = this.#match(method, url.pathname)
    const request = {
      ...match,
      method,
      url: url.href,
      query: Object.fromEntries(url.searchParams),
      token: headers.authorization?.replace(/^(token|bearer) /i, ''),
      bytes,
      body: bytes.length > 0 && headers['content-type']?.includes('json') ? JSON.parse(bytes) : undefined,
    }
    this.requests.push(request)
    const perform = () => answer(request)
    send(outgoing, await (this.#faultFor(request.route) ?? ((pass) => pass()))(perform))
  }

  #match(method, path) {
    if (path === GRAPHQL_PATH) return { route: 'GraphQL', answer: (request) => answerGraphql(this, request) }
    const rest = path.startsWith(REST_PATH) && matchRoute(method, path.slice(REST_PATH.length))
    if (rest) return { ...rest, answer: (request) => answerRest(this, request) }
    const route = this.artifacts.routeOf(path)
    if (route) return { route, answer: (request) => this.artifacts.answer(request) }
    this.violations.push(`no route for ${method} ${path}`)
    return { route: `${method} ${path}`, answer: notFound }
  }

  #faultFor(route) {
    const injected = this.#faults.find(({ pattern, times }) => times > 0 && pattern.test(route))
    if (!injected || injected.skip-- > 0) return undefined
    injected.times--
    return injected.fault
  }
}

function send(outgoing, { status, headers, body, drop }) {
  if (drop === 'at once') return outgoing.destroy()
  const isJson = typeof body === 'object'
  const bytes = Buffer.from(isJson ? JSON.stringify(body) : (body ?? ''))
  const type = isJson ? 'application/json; charset=utf-8' : 'text/html'
  outgoing.writeHead(status, { ...(body && { 'content-type': type }), 'content-length': bytes.length, ...headers })
  if (drop === 'midway') outgoing.write(bytes.subarray(0, bytes.length / 2), () => outgoing.destroy())
  else outgoing.end(bytes)
}
