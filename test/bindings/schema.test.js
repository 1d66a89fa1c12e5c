import { expect, test } from 'vitest'
import { projectWith } from '../support/project.js'

const withSchema = (schema, files) => projectWith({ 's.json': JSON.stringify(schema), ...files })
const bound = (schema, options, env) => withSchema(schema).value('$Binding', { schema: 's.json', ...options }, env)

test.each([
  [{ type: 'string' }, '123', '123'],
  [{ type: 'string' }, 'true', 'true'],
  [{ type: 'integer' }, '007', 7],
  [{ type: 'number' }, '1.10', 1.1],
  [{ type: 'number' }, '1e3', 1000],
  [{ type: 'boolean' }, 'FALSE', false],
  [{ type: ['integer', 'string'] }, '80', 80],
  [{ anyOf: [{ type: 'integer' }, { type: 'null' }] }, 'null', null],
  [{ enum: ['1', '2'] }, '2', '2'],
])('under %j the text %s is %j', async (property, text, expected) => {
  expect(await bound({ properties: { v: property } }, { set: `v=${text}` })).toEqual({ v: expected })
})

test('a declared type outranks the string that the text overrides', async () => {
  expect(await bound({ properties: { v: { type: 'integer' } } }, { values: 'v: unset', set: 'v=3' })).toEqual({ v: 3 })
})

test('keys from the environment take the declared spelling', async () => {
  const schema = { required: ['dbPort'], properties: { dbPort: { type: 'string' } } }
  expect(await bound(schema, { envPrefix: 'A_' }, { A_DBPORT: '1' })).toEqual({ dbPort: '1' })
})

test('defaults are the weakest layer, inside lists too', async () => {
  const schema = {
    properties: {
      a: { default: 1 },
      deleted: { default: 1 },
      db: { properties: { port: { default: 5432 } } },
      tls: { required: ['cert'], properties: { port: { default: 443 } } },
      list: { items: { $ref: '#/$defs/item' } },
    },
    $defs: { item: { properties: { weight: { default: 10 }, children: { items: { $ref: '#/$defs/item' } } } } },
  }
  expect(await bound(schema, { values: '{deleted: null, list: [{}, {weight: 1}]}' })).toEqual({
    a: 1,
    db: { port: 5432 },
    list: [{ weight: 10 }, { weight: 1 }],
  })
})

test('a schema may be YAML, of a newer draft, and refer to other files', async () => {
  const project = projectWith({
    's.yaml':
      '$schema: https://json-schema.org/draft/2020-12/schema\nproperties: {v: {$ref: "types/t.json#/$defs/id"}}',
    'types/t.json': '{"$defs": {"id": {"$ref": "#/$defs/text"}, "text": {"type": "string"}}}',
  })
  expect(await project.value('$v', { schema: 's.yaml', set: 'v=12' })).toBe('12')
})

test('every violation names its key, its layer and the environment', async () => {
  const schema = {
    required: ['host'],
    additionalProperties: false,
    properties: { host: {}, flag: { type: 'boolean' }, replicas: { maximum: 9 }, level: { enum: ['info', 'warn'] } },
  }
  const project = withSchema(schema, { 'dev.yaml': 'host: h\nlevle: 1\n', 'prod.yaml': 'level: loud\nreplicas: 10\n' })
  const options = {
    templateText: 'x',
    schema: 's.json',
    environments: 'dev,prod',
    bindings: '{environment}.yaml',
    set: 'flag=maybe',
  }
  const error = await project.refusal(options)
  const found = [error, ...error.others].map(({ message, file, line, targets }) => [
    message,
    file,
    line,
    targets.join(),
  ])
  expect(found).toEqual([
    ['levle (from dev.yaml:2:1) is not allowed by the schema', 'dev.yaml', 2, 'environment dev'],
    ['flag (from set flag) must be a boolean, not a string', undefined, undefined, 'environment dev,environment prod'],
    ['host is required by the schema, but no layer sets it', 's.json', undefined, 'environment prod'],
    ['replicas (from prod.yaml:2:1) must be <= 9', 'prod.yaml', 2, 'environment prod'],
    ['level (from prod.yaml:1:1) must be one of "info", "warn"', 'prod.yaml', 1, 'environment prod'],
  ])
  expect(error.hint).toBe('did you mean level?')
})

test.each([
  [{ type: 'strnig' }, /type must be one of "array"/],
  [{ required: true }, /required must be a list/],
  [{ $ref: '#/definitions/absent' }, /leads nowhere/],
  [{ $ref: 'https://example.com/schema.json' }, /names a URL/],
])('the fault in %j is refused at its line', async (property, message) => {
  const project = projectWith({ 's.json': `{"properties": {\n"v": ${JSON.stringify(property)}\n}}` })
  const error = await project.refusal({ templateText: 'x', schema: 's.json' })
  expect(error).toMatchObject({ code: 'schema', file: 's.json', line: 2, message: expect.stringMatching(message) })
})

const text = { type: 'string' }

test.each([
  ['an id of draft 4', { id: 'http://example.com/s', properties: { v: text } }],
  ['a repeated $id', { properties: { v: { $id: '#/properties/v', ...text }, w: { $id: '#/properties/v' } } }],
  ['needless escapes', { patternProperties: { '^[\\w-.]$': { ...text, pattern: '^[\\_\\d]\\:?$' } } }],
  ['an inline flag', { patternProperties: { '(?i)^V$': text } }],
  ['nullable without a type', { properties: { v: text, w: { nullable: true } } }],
  ['slips in notes', { properties: { v: { ...text, description: null, examples: 'x', enum: ['1', '1'] } } }],
  ['defaults of another type', { properties: { v: text, w: { type: 'array', default: '[]' } } }],
  [
    'its own address',
    { $id: 'https://e.example/s', $defs: { text }, properties: { v: { $ref: 'https://e.example/s#/$defs/text' } } },
  ],
  ['an anchor', { $defs: { t: { $anchor: 'text', ...text } }, properties: { v: { $ref: '#text' } } }],
  ['an embedded schema', { $defs: { t: { $id: 'text.json', ...text } }, properties: { v: { $ref: 'text.json' } } }],
])('a schema with %s types its values', async (_, schema) => {
  expect(await bound(schema, { set: 'v=1' })).toEqual({ v: '1' })
})

const optional = (schema) => ({ anyOf: [{ type: 'null' }, schema] })

test.each([
  [{ minimum: 0, exclusiveMinimum: true }, '0', 'v (from values:1:1) must be > 0'],
  [optional({ $ref: '#/$defs/db' }), '[]', 'v (from values:1:1) must be null or must be a map, not a list'],
  [optional({ $ref: '#/$defs/db' }), '{id: x}', 'v.id (from values:1:5) must be an integer, not a string'],
  [{ oneOf: [{ minimum: 0 }, { maximum: 9 }] }, '1', 'v (from values:1:1) must match exactly one schema in oneOf'],
  [
    { propertyNames: { maxLength: 1 } },
    '{ab: 1}',
    'the key v.ab (from values:1:5) must not have more than 1 characters',
  ],
])('under %j the value %s is one violation', async (property, value, message) => {
  const db = { type: 'object', properties: { id: { type: 'integer' } } }
  const project = withSchema({ properties: { v: property }, $defs: { db } })
  const error = await project.refusal({ templateText: 'x', schema: 's.json', values: `v: ${value}` })
  expect([error, ...error.others].map((each) => each.message)).toEqual([message])
})

test('a schema may have stricter rules for one environment', async () => {
  const project = withSchema({
    additionalProperties: false,
    properties: { replicas: {} },
    if: { properties: { environment: { const: 'prod' } } },
    then: { properties: { replicas: { minimum: 2 } } },
  })
  const error = await project.refusal({
    templateText: 'x',
    schema: 's.json',
    environments: 'dev,prod',
    set: 'replicas=1',
  })
  expect(error).toMatchObject({ targets: ['environment prod'], others: [] })
})
