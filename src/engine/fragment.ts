import type { Piece } from '../formats/format.js'
import type { FormatName } from '../formats/index.js'
import { Marked } from '../language/values/marked.js'

/** A rendered partial. Inserted in its own format it is spliced in as pieces; used in any other way it is a string. */
export class Fragment extends Marked {
  private text: string | undefined

  constructor(
    readonly pieces: readonly Piece[],
    readonly format: FormatName,
    /** It has no format of its own and took its caller's. */
    readonly inherited: boolean,
    private readonly finish: () => string,
  ) {
    super()
  }

  /** Put off until needed, since a piece of a document need not be a valid one. */
  get plain(): string {
    return (this.text ??= this.finish())
  }
}
