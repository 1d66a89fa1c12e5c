import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { ok, refusal } from '../replies.js'
import { objectFields } from './objects.js'

/** Each gives resolvers for some fields of `Repository`, for one query. */
const REPOSITORY_FIELDS = [objectFields]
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
  return ok({ data, errors: errors?.map(({ message, originalError }) => ({ type: originalError?.type, message })) })
}

function repositoryNode(github, token, fullName) {
  const repository = github.repository(fullName)
  if (github.grantOf(token, repository))
    return Object.assign({}, ...REPOSITORY_FIELDS.map((fields) => fields(repository)))
  throw Object.assign(new Error(`Could not resolve to a Repository with the name '${fullName}'.`), {
    type: 'NOT_FOUND',
  })
}
