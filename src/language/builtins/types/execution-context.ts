import { method, type TypeDefinition } from '../type.js'
import { textArgument } from './arguments.js'
import { Opaque } from './opaque.js'
import { evaluate } from './script-block.js'

const ENGINE = 'System.Management.Automation.EngineIntrinsics'
const SESSION = 'System.Management.Automation.SessionState'
const COMMANDS = 'System.Management.Automation.CommandInvocationIntrinsics'

/** The value of `$ExecutionContext`. */
export const EXECUTION_CONTEXT = new Opaque(ENGINE)

const InvokeCommand = { get: () => new Opaque(COMMANDS) }

export const executionContextTypes: TypeDefinition[] = [
  { name: ENGINE, members: { InvokeCommand, SessionState: { get: () => new Opaque(SESSION) } } },
  { name: SESSION, members: { InvokeCommand } },
  {
    name: COMMANDS,
    members: {
      ExpandString: method(1, (_, [text], runtime) => runtime.expandString(textArgument(text))),
      NewScriptBlock: method(1, (_, [code], runtime) => runtime.compileBlock(textArgument(code))),
      InvokeScript: method(1, (_, [code], runtime) => evaluate(runtime.compileBlock(textArgument(code)), {}, runtime)),
    },
  },
]
