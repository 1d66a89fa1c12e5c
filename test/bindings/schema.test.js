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
    ['levle, as set by dev.yaml:2:1, is not allowed by the schema', 'dev.yaml', 2, 'environment dev'],
    ['flag, as set by set flag, must be boolean', undefined, undefined, 'environment dev,environment prod'],
    ['host is required by the schema, but no layer sets it', 's.json', undefined, 'environment prod'],
    ['replicas, as set by prod.yaml:2:1, must be <= 9', 'prod.yaml', 2, 'environment prod'],
    ['level, as set by prod.yaml:1:1, must be one of "info", "warn"', 'prod.yaml', 1, 'environment prod'],
  ])
  expect(error.hint).toBe('did you mean level?')
})

test('a schema that is not valid is refused', async () => {
  const error = await withSchema({ type: 'strnig' }).refusal({ templateText: 'x', schema: 's.json' })
  expect(error).toMatchObject({ code: 'schema', file: 's.json' })
})
