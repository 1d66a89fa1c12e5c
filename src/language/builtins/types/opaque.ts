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
