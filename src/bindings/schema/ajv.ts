// A module of its own, so that the bundle loads ajv only for runs that have a schema.
import { Ajv, type ValidateFunction } from 'ajv'
import formats from 'ajv-formats'
import { Ajv2019 } from 'ajv/dist/2019.js'
import { Ajv2020 } from 'ajv/dist/2020.js'

/** Compiles by the draft that the schema names; draft 7 reads the older ones too. */
export function compileValidator({ $schema, ...schema }: Record<string, unknown>): ValidateFunction {
  const draft = typeof $schema === 'string' ? $schema : ''
  const Validator = draft.includes('2020-12') ? Ajv2020 : draft.includes('2019-09') ? Ajv2019 : Ajv
  const ajv = new Validator({ allErrors: true, strict: false, logger: false, ownProperties: true, verbose: true })
  return formats.default(ajv).compile(schema)
}
