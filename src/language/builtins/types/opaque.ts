import { PsObject } from '../../values/value.js'

/** An object with no state: all that it does is in the members of its type. */
export class Opaque extends PsObject {
  constructor(
    readonly typeName: string,
    private readonly text = typeName,
  ) {
    super()
  }

  toText(): string {
    return this.text
  }
}

/** `[NullString]::Value`, the one way to pass null for a string, since `$null` becomes an empty one. */
export const NULL_STRING = new Opaque('System.Management.Automation.Language.NullString', '')
