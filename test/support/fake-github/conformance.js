import { operationOf, resolved, schemaNamed, shapeAt } from './api-description.js'

const JSON_BODY = ['content', 'application/json']
// Any operation can fail on its token, which the description leaves unsaid.
const ACCESS_STATUSES = [401, 403, 404]

/** Where a request departs from GitHub's description. A field that the description lacks counts too. */
export function requestFaults(route, { query, body }) {
  const operation = operationOf(route)
  const queryFaults = Object.entries(query).flatMap(([name, text]) => {
    const shape = shapeAt(operation, 'parameters', 'query', name)
    if (!shape) return [`query.${name} is unknown`]
    return faultsOf(shape.primitive === 'number' && /^\d+$/.test(text) ? Number(text) : text, shape, `query.${name}`)
  })
  const bodyShape = shapeAt(operation, 'requestBody', ...JSON_BODY)
  if (!bodyShape) return body === undefined ? queryFaults : [...queryFaults, 'the operation takes no body']
  return [...queryFaults, ...faultsOf(body, bodyShape, 'body')]
}

/** Fills in the required fields that the fake does not model, and says where the reply departs from the description. */
export function conformReply(route, reply) {
  const response = shapeAt(operationOf(route), 'responses', reply.status)
  if (!response && !ACCESS_STATUSES.includes(reply.status)) {
    return { reply, faults: [`${reply.status} is not a status of it`] }
  }
  const shape = shapeAt(response, ...JSON_BODY) ?? (reply.status >= 400 ? schemaNamed('basic-error') : undefined)
  if (!shape) return { reply, faults: reply.body === undefined ? [] : [`a ${reply.status} has no body`] }
  const body = completed(reply.body, shape)
  return { reply: { ...reply, body }, faults: faultsOf(body, shape, 'reply') }
}

function faultsOf(value, unresolved, place) {
  const shape = resolved(unresolved)
  const wrong = () => [`${place} cannot be ${JSON.stringify(value)?.slice(0, 80)}`]
  if ('literal' in shape) return value === shape.literal ? [] : wrong()
  if (shape.primitive) return shape.primitive === 'unknown' || typeof value === shape.primitive ? [] : wrong()
  if (shape.anyOf) {
    const options = shape.anyOf.map((option) => faultsOf(value, option, place))
    return options.find((faults) => faults.length === 0) ?? options[0]
  }
  if (shape.items) {
    return Array.isArray(value)
      ? value.flatMap((item, index) => faultsOf(item, shape.items, `${place}[${index}]`))
      : wrong()
  }
  if (!isObject(value)) return wrong()
  const missing = [...shape.fields].filter(([name, { required }]) => required && value[name] === undefined)
  const present = Object.entries(value).filter(([, member]) => member !== undefined)
  return [
    ...missing.map(([name]) => `${place}.${name} is missing`),
    ...present.flatMap(([name, member]) => {
      const memberShape = shape.fields.get(name)?.shape ?? shape.others
      return memberShape ? faultsOf(member, memberShape, `${place}.${name}`) : [`${place}.${name} is unknown`]
    }),
  ]
}

function completed(value, unresolved) {
  const shape = resolved(unresolved)
  if (shape.anyOf) {
    if (value === undefined && shape.anyOf.some((option) => option.literal === null)) return null
    const options = shape.anyOf.map((option) => completed(value, option))
    return options.find((option, index) => faultsOf(option, shape.anyOf[index], '').length === 0) ?? options[0]
  }
  if (shape.items) return Array.isArray(value) ? value.map((item) => completed(item, shape.items)) : (value ?? [])
  if (shape.fields && (value === undefined || isObject(value))) {
    const wanted = [...shape.fields].filter(([name, { required }]) => required || value?.[name] !== undefined)
    return {
      ...value,
      ...Object.fromEntries(wanted.map(([name, field]) => [name, completed(value?.[name], field.shape)])),
    }
  }
  if (value !== undefined) return value
  return 'literal' in shape ? shape.literal : ({ string: '', number: 0, boolean: false }[shape.primitive] ?? null)
}

function isObject(value) {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
