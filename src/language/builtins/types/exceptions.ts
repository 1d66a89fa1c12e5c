import { PsMap } from '../../values/map.js'
import { plain } from '../../values/marked.js'
import { PsObject, type Value } from '../../values/value.js'
import { method, type Members, type TypeDefinition } from '../type.js'
import { checkArity, textArgument } from './arguments.js'

export const RUNTIME_EXCEPTION = 'System.Management.Automation.RuntimeException'

/** Each exception's base and default message. Names leave out `System.` and `Exception`; `PS.` is PowerShell's namespace. */
const FAMILY: readonly (readonly [name: string, base: string | undefined, message?: string])[] = [
  ['', undefined],
  ['System', '', 'System error.'],
  ['Application', '', 'Error in the application.'],
  ['Argument', 'System', 'Value does not fall within the expected range.'],
  ['ArgumentNull', 'Argument', 'Value cannot be null.'],
  ['ArgumentOutOfRange', 'Argument', 'Specified argument was out of the range of valid values.'],
  ['Arithmetic', 'System', 'Overflow or underflow in the arithmetic operation.'],
  ['DivideByZero', 'Arithmetic', 'Attempted to divide by zero.'],
  ['Overflow', 'Arithmetic', 'Arithmetic operation resulted in an overflow.'],
  ['Format', 'System', 'One of the identified items was in an invalid format.'],
  ['UriFormat', 'Format', 'One of the identified items was in an invalid format.'],
  ['IndexOutOfRange', 'System', 'Index was outside the bounds of the array.'],
  ['InvalidCast', 'System', 'Specified cast is not valid.'],
  ['InvalidOperation', 'System', 'Operation is not valid due to the current state of the object.'],
  ['NotImplemented', 'System', 'The method or operation is not implemented.'],
  ['NotSupported', 'System', 'Specified method is not supported.'],
  ['NullReference', 'System', 'Object reference not set to an instance of an object.'],
  ['Timeout', 'System', 'The operation has timed out.'],
  ['UnauthorizedAccess', 'System', 'Attempted to perform an unauthorized operation.'],
  ['Collections.Generic.KeyNotFound', 'System', 'The given key was not present in the dictionary.'],
  ['IO.IO', 'System', 'I/O error occurred.'],
  ['IO.FileNotFound', 'IO.IO', 'Unable to find the specified file.'],
  ['IO.DirectoryNotFound', 'IO.IO', 'Attempted to access a path that is not on the disk.'],
  ['IO.InvalidData', 'System', 'Found invalid data while decoding.'],
  ['Text.RegularExpressions.RegexParse', 'Argument'],
  ['PS.Runtime', 'System', 'System error.'],
  ['PS.ExtendedTypeSystem', 'PS.Runtime'],
  ['PS.Method', 'PS.ExtendedTypeSystem'],
  ['PS.MethodInvocation', 'PS.Method'],
  ['PS.SetValue', 'PS.ExtendedTypeSystem'],
  ['PS.SetValueInvocation', 'PS.SetValue'],
  ['PS.PropertyNotFound', 'PS.ExtendedTypeSystem'],
  ['PS.CommandNotFound', 'PS.Runtime'],
  ['PS.ItemNotFound', 'PS.Runtime'],
  ['PS.Parse', 'PS.Runtime'],
  ['PS.ActionPreferenceStop', 'PS.Runtime'],
  ['PS.ParameterBinding', 'PS.Runtime'],
  ['PS.ParameterBindingValidation', 'PS.ParameterBinding'],
  ['PS.ParameterBindingArgumentTransformation', 'PS.ParameterBinding'],
  ['PS.Metadata', 'PS.Runtime'],
  ['PS.ValidationMetadata', 'PS.Metadata'],
  ['PS.ArgumentTransformationMetadata', 'PS.Metadata'],
  ['PS.PSArgument', 'Argument'],
  ['PS.PSInvalidCast', 'InvalidCast'],
  ['PS.PSInvalidOperation', 'InvalidOperation'],
]

export class PsException extends PsObject {
  readonly data = new PsMap('ordered')

  constructor(
    readonly typeName: string,
    readonly message: string,
    readonly inner: PsException | null = null,
    readonly parameter: string | null = null,
  ) {
    super()
  }

  toText(): string {
    return `${this.typeName}: ${this.message}`
  }
}

/** The full names of an exception's base types, nearest first. */
export function basesOfException(name: string): string[] {
  const entry = FAMILY.find(([short]) => fullName(short) === name)
  const base = entry ? entry[1] : 'System'
  return base === undefined ? [] : [fullName(base), ...basesOfException(fullName(base))]
}

function fullName(short: string): string {
  return `System.${short.replace('PS.', 'Management.Automation.')}Exception`
}

function create(name: string, fallback: string, args: readonly Value[]): PsException {
  const inner = args.find((argument) => argument instanceof PsException) ?? null
  const texts = args
    .filter((argument) => argument !== inner || plain(argument) === null)
    .map((text) => textArgument(text))
  // These two take the parameter's name first.
  const isNameFirst = inner === null && /^System\.Argument(?:Null|OutOfRange)/.test(name)
  const message = (isNameFirst ? texts.slice(1).at(-1) : texts[0]) ?? fallback
  const parameter = name.startsWith('System.Argument') ? texts[isNameFirst ? 0 : 1] : undefined
  return new PsException(name, parameter ? `${message} (Parameter '${parameter}')` : message, inner, parameter)
}

const members: Members<PsException> = {
  Message: { get: (self) => self.message },
  Data: { get: (self) => self.data },
  InnerException: { get: (self) => self.inner },
  ParamName: { get: (self) => self.parameter },
  GetBaseException: method(0, (self) => {
    let base = self
    while (base.inner) base = base.inner
    return base
  }),
}

export function exceptionTypes(): TypeDefinition<PsException>[] {
  return FAMILY.map(([short, , message]) => {
    const name = fullName(short)
    const fallback = message ?? `Exception of type '${name}' was thrown.`
    return {
      name,
      get bases() {
        return basesOfException(name)
      },
      convert: (value) =>
        value instanceof PsException || plain(value) === null ? value : create(name, fallback, [value]),
      construct: (args) => create(name, fallback, checkArity(name, [0, 3], args)),
      members,
    }
  })
}
