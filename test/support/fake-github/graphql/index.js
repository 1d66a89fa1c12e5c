import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { ok, refusal } from '../replies.js'
import { historyFields } from './history.js'

const SCHEMA_FILE = new URL('../../../../node_modules/@octokit/graphql-schema/schema.json', import.meta.url)

const require = createRequire(import.meta.url)
let schema

/** Runs a query against GitHub's published GraphQL schema. */
export async function answerGraphql(github, { token, body }) {
  if (!github.tokens.has(token)) return refusal(401, 'This endpoint requires you to be authenticated.')
  const { buildClientSchema, execute, parse, validate } = require('graphql')
  schema ??= buildClientSchema(JSON.parse(readFileSync(SCHEMA_FILE, 'utf8')), { assumeValid: true })
  const document = parse(body.query)
  github.violations.push(...validate(schema, document).map(({ message }) => `GraphQL: ${message}`))
  const rootValue = { repository: ({ owner, name }) => repositoryNode(github, token, `${owner}/${name}`) }
  const { data, errors } = await execute({ schema, document, rootValue, variableValues: body.variables })
  return ok({
    data,
    errors: errors?.map(({ message, path, originalError }) => ({ type: originalError?.type, path, message })),
  })
}

function repositoryNode(github, token, fullName) {
  const repository = github.repository(fullName)
  const grant = github.grantOf(token, repository)
  if (grant) return historyFields(repository, grant)
  throw Object.assign(new Error(`Could not resolve to a Repository with the name '${fullName}'.`), {
    type: 'NOT_FOUND',
  })
}
