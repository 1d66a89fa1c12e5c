import { ScriptError } from '../../values/script-error.js'

export const INVALID_CAST = 'System.Management.Automation.PSInvalidCastException'

function faultOf(exceptionType: string): (message: string, hint?: string) => ScriptError {
  return (message, hint) => new ScriptError(message, { exceptionType, hint })
}

export const argumentFault = faultOf('System.ArgumentException')
export const nullFault = faultOf('System.ArgumentNullException')
export const rangeFault = faultOf('System.ArgumentOutOfRangeException')
export const formatFault = faultOf('System.FormatException')
export const operationFault = faultOf('System.InvalidOperationException')
export const overloadFault = faultOf('System.Management.Automation.MethodException')
