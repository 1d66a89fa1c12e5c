// A module of its own, so that the bundle loads ajv only for runs that have a schema.
import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv'
import formats from 'ajv-formats'
import { Ajv2019 } from 'ajv/dist/2019.js'
import { Ajv2020 } from 'ajv/dist/2020.js'
import { compilePattern } from './dialects.js'

const OPTIONS = {
  strict: false,
  logger: false,
  ownProperties: true,
  verbose: true,
  validateSchema: false,
  code: { regExp: Object.assign((pattern: string) => compilePattern(pattern), { code: 'compilePattern' }) },
} as const

type Finder = (values: unknown) => readonly ErrorObject[]

export interface Validators {
  readonly findAll: Finder
  readonly findFirst: Finder
}

/** Compiles by the draft that the schema names; draft 7 reads the older ones too. Gives a bad schema's first fault. */
export function compileValidators({ $schema, ...schema }: Record<string, unknown>): Validators | ErrorObject {
  const draft = typeof $schema === 'string' ? $schema : ''
  const Validator = draft.includes('2020-12') ? Ajv2020 : draft.includes('2019-09') ? Ajv2019 : Ajv
  const create = (allErrors: boolean) => formats.default(new Validator({ ...OPTIONS, allErrors }))
  const ajv = create(true)
  // A repeated entry in `enum` or `required` does no harm.
  const fault =
    ajv.validateSchema(schema) === true ? undefined : ajv.errors?.find(({ keyword }) => keyword !== 'uniqueItems')
  if (fault) return fault
  let findFirst: Finder | undefined
  return {
    findAll: finderOf(ajv.compile(schema)),
    findFirst: (values) => (findFirst ??= finderOf(create(false).compile(schema)))(values),
  }
}

function finderOf(validate: ValidateFunction): Finder {
  return (values) => (validate(values) ? [] : (validate.errors ?? []))
}
