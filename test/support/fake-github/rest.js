import { conformReply, requestFaults } from './conformance.js'
import { notFound, refusal } from './replies.js'
import { ROUTES } from './routes/index.js'

const PATTERNS = Object.keys(ROUTES).map((route) => {
  const pattern = route.replace(/\{(\w+)\}/g, (_, name) => `(?<${name}>${name === 'path' ? '.+' : '[^/]+'})`)
  return { route, pattern: new RegExp(`^${pattern}$`) }
})

export function matchRoute(method, path) {
  for (const { route, pattern } of PATTERNS) {
    const groups = pattern.exec(`${method} ${path}`)?.groups
    if (!groups) continue
    const parameters = Object.entries(groups).map(([name, value]) => [name, decodeURIComponent(value)])
    return { route, parameters: Object.fromEntries(parameters) }
  }
}

/** Answers a REST request, and notes where it or the answer departs from GitHub's description. */
export function answerRest(github, request) {
  const { reply, faults } = conformReply(request.route, answer(github, request))
  github.violations.push(
    ...[...requestFaults(request.route, request), ...faults].map((fault) => `${request.route}: ${fault}`),
  )
  return reply
}

function answer(github, request) {
  const { token, route, parameters } = request
  if (token !== undefined && !github.tokens.has(token)) return refusal(401, 'Bad credentials')
  const repository = github.repository(`${parameters.owner}/${parameters.repo}`)
  const grant = github.grantOf(token, repository)
  if (!grant) return notFound()
  const { needs, handle } = ROUTES[route]
  const [scope, level] = needs?.split(': ') ?? []
  if (needs && grant[scope] !== 'write' && grant[scope] !== level) {
    return refusal(403, 'Resource not accessible by integration')
  }
  return handle({ ...request, github, repository, grant })
}
