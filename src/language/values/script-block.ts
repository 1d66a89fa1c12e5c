import { PsObject } from './value.js'

/** Code as a value. The interpreter makes and runs it; built-ins hand it to `Runtime.invoke`. */
export abstract class ScriptBlock extends PsObject {
  readonly typeName = 'System.Management.Automation.ScriptBlock'
}
