import { toBoolean } from '../../../values/convert.js'
import { describeValue, toText } from '../../../values/text.js'
import type { Value } from '../../../values/value.js'
import { method, type TypeDefinition } from '../../type.js'
import { attempt } from '../arguments.js'
import { formatFault } from '../faults.js'
import { referenceArgument } from '../reference.js'
import { VALUE_TYPE_BASES } from './number-types.js'

export function parseBoolean(text: Value): boolean {
  const word = toText(text).trim().toLowerCase()
  if (word === 'true' || word === 'false') return word === 'true'
  throw formatFault(`${describeValue(text)} is neither true nor false`)
}

export const booleanType: TypeDefinition<boolean> = {
  name: 'System.Boolean',
  accelerators: ['bool'],
  bases: VALUE_TYPE_BASES,
  convert: (value) => toBoolean(value),
  construct: () => false,
  statics: {
    TrueString: { get: () => 'True' },
    FalseString: { get: () => 'False' },
    Parse: method(1, (_, [text = null]) => parseBoolean(text)),
    TryParse: method(2, (_, [text = null, reference]) => {
      const parsed = attempt(() => parseBoolean(text))
      referenceArgument(reference).set(parsed ?? false)
      return parsed !== undefined
    }),
  },
  members: { CompareTo: method(1, (self, [other = null]) => Number(self) - Number(toBoolean(other))) },
}
