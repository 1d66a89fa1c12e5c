import { plain } from '../../values/marked.js'
import { PsObject, type Value } from '../../values/value.js'
import type { TypeDefinition } from '../type.js'
import { Cell } from './cell.js'
import { overloadFault } from './faults.js'

const NAME = 'System.Management.Automation.PSReference'

/** What `[ref]$name` gives: a way to read and write a variable. */
export class PsReference extends PsObject {
  readonly typeName = NAME

  constructor(
    readonly get: () => Value,
    readonly set: (value: Value) => void,
  ) {
    super()
  }

  toText(): string {
    return NAME
  }
}

/** The argument in which a method such as `TryParse` leaves its result. */
export function referenceArgument(argument: Value = null): PsReference {
  const reference = plain(argument)
  if (reference instanceof PsReference) return reference
  throw overloadFault('this argument must be a reference', 'write it as [ref]$name')
}

function referenceTo(value: Value): PsReference {
  const cell = new Cell(value)
  return new PsReference(
    () => cell.value,
    (changed) => cell.set(changed),
  )
}

export const referenceType: TypeDefinition<PsReference> = {
  name: NAME,
  accelerators: ['ref'],
  convert: (value) => (value instanceof PsReference ? value : referenceTo(value)),
  construct: ([value = null]) => referenceTo(value),
  members: { Value: { get: (self) => self.get(), set: (self, value) => self.set(value) } },
}
