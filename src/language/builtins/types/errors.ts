import { PsMap } from '../../values/map.js'
import { plain } from '../../values/marked.js'
import { ScriptError } from '../../values/script-error.js'
import { toText } from '../../values/text.js'
import { PsObject, type Value } from '../../values/value.js'
import type { PsType } from '../ps-type.js'
import type { TypeDefinition } from '../type.js'
import { checkArity, textArgument } from './arguments.js'
import { defineEnum } from './enums.js'
import { basesOfException, PsException, RUNTIME_EXCEPTION } from './exceptions.js'
import { INVALID_CAST, overloadFault } from './faults.js'

const NAME = 'System.Management.Automation.ErrorRecord'
const METHOD_INVOCATION = 'System.Management.Automation.MethodInvocationException'

// prettier-ignore
const categoryType = defineEnum('System.Management.Automation.ErrorCategory', [
  'NotSpecified', 'OpenError', 'CloseError', 'DeviceError', 'DeadlockDetected', 'InvalidArgument', 'InvalidData',
  'InvalidOperation', 'InvalidResult', 'InvalidType', 'MetadataError', 'NotImplemented', 'NotInstalled',
  'ObjectNotFound', 'OperationStopped', 'OperationTimeout', 'SyntaxError', 'ParserError', 'PermissionDenied',
  'ResourceBusy', 'ResourceExists', 'ResourceUnavailable', 'ReadError', 'WriteError', 'FromStdErr', 'SecurityError',
  'ProtocolError', 'ConnectionError', 'AuthenticationError', 'LimitsExceeded', 'QuotaExceeded', 'NotEnabled',
])

class PsErrorRecord extends PsObject {
  readonly typeName = NAME

  constructor(
    readonly exception: PsException,
    readonly id: string,
    readonly category: Value,
    readonly target: Value,
    /** The fault that this describes, so that throwing it again keeps its place and hint. */
    readonly origin?: ScriptError,
  ) {
    super()
  }

  toText(): string {
    return this.exception.message
  }
}

/** `$_` in a `catch` block. A clause that names a type sees the exception of that type, not its wrapper. */
export function errorRecordOf(error: ScriptError, caughtAs?: PsType): Value {
  const { thrown, message, exceptionType } = error
  if (thrown instanceof PsErrorRecord) return thrown
  if (thrown instanceof PsException) return new PsErrorRecord(thrown, message, 'OperationStopped', null, error)
  const exception = new PsException(exceptionType, message)
  if (thrown !== undefined) return new PsErrorRecord(exception, message, 'OperationStopped', thrown, error)
  const wrapper = wrapperOf(exceptionType)
  const isUnwrapped = wrapper === undefined || (caughtAs !== undefined && isKindOf(exceptionType, caughtAs))
  const seen = isUnwrapped ? exception : new PsException(wrapper, message, exception)
  return new PsErrorRecord(seen, exceptionType.slice(exceptionType.lastIndexOf('.') + 1), 'NotSpecified', null, error)
}

/** The fault that `throw` raises for a value. */
export function scriptErrorOf(thrown: Value): ScriptError {
  if (thrown instanceof PsErrorRecord && thrown.origin) return thrown.origin
  const exception = thrown instanceof PsErrorRecord ? thrown.exception : thrown
  if (exception instanceof PsException) {
    return new ScriptError(exception.message, { exceptionType: exception.typeName, thrown })
  }
  return new ScriptError(plain(thrown) === null ? 'ScriptHalted' : toText(thrown), { thrown })
}

/** Whether `catch [type]` catches this fault. */
export function isErrorOfType(error: ScriptError, type: PsType): boolean {
  if (type.fullName === RUNTIME_EXCEPTION || isKindOf(error.exceptionType, type)) return true
  const wrapper = error.thrown === undefined ? wrapperOf(error.exceptionType) : undefined
  return wrapper !== undefined && isKindOf(wrapper, type)
}

function isKindOf(exceptionType: string, type: PsType): boolean {
  return exceptionType === type.fullName || basesOfException(exceptionType).includes(type.fullName)
}

/** PowerShell wraps what .NET throws in an exception of its own. */
function wrapperOf(exceptionType: string): string | undefined {
  if (exceptionType === INVALID_CAST || exceptionType === 'System.DivideByZeroException') return RUNTIME_EXCEPTION
  const isBare = exceptionType.startsWith('System.Management.') || exceptionType === 'System.IndexOutOfRangeException'
  return isBare ? undefined : METHOD_INVOCATION
}

const errorRecordType: TypeDefinition<PsErrorRecord> = {
  name: NAME,
  construct(args) {
    const [exception, id, category = null, target = null] = checkArity('ErrorRecord', [4, 4], args)
    const cause = typeof exception === 'string' ? new PsException('System.Exception', exception) : exception
    if (!(cause instanceof PsException)) throw overloadFault('the first argument must be an exception')
    return new PsErrorRecord(cause, textArgument(id), categoryType.convert(category), target)
  },
  members: {
    Exception: { get: (self) => self.exception },
    TargetObject: { get: (self) => self.target },
    CategoryInfo: {
      get: ({ category, exception }) =>
        PsMap.of('object', [
          ['Category', categoryType.convert(category)],
          ['Reason', exception.typeName.slice(exception.typeName.lastIndexOf('.') + 1)],
        ]),
    },
    FullyQualifiedErrorId: { get: (self) => self.id },
    ErrorDetails: { get: () => null },
  },
}

export const errorTypes: TypeDefinition[] = [errorRecordType, categoryType]
