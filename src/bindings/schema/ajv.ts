// A module of its own, so that the bundle loads ajv only for runs that have a schema.
import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv'
import formats from 'ajv-formats'
import { Ajv2019 } from 'ajv/dist/2019.js'
import { Ajv2020 } from 'ajv/dist/2020.js'
import { compilePattern } from './dialects.js'

const OPTIONS = {
  allErrors: true,
  strict: false,
  logger: false,
  ownProperties: true,
  verbose: true,
  validateSchema: false,
  code: { regExp: Object.assign((pattern: string) => compilePattern(pattern), { code: 'compilePattern' }) },
} as const

/** Compiles by the draft that the schema names; draft 7 reads the older ones too. Gives a bad schema's first fault. */
export function compileValidator({ $schema, ...schema }: Record<string, unknown>): ValidateFunction | ErrorObject {
  const draft = typeof $schema === 'string' ? $schema : ''
  const Validator = draft.includes('2020-12') ? Ajv2020 : draft.includes('2019-09') ? Ajv2019 : Ajv
  const ajv = formats.default(new Validator(OPTIONS))
  // A repeated entry in `enum` or `required` does no harm.
  const fault =
    ajv.validateSchema(schema) === true ? undefined : ajv.errors?.find(({ keyword }) => keyword !== 'uniqueItems')
  return fault ?? ajv.compile(schema)
}
