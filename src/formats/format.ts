import type { Budget } from '../diagnostics/budget.js'
import type { WarningCode } from '../diagnostics/codes/index.js'
import type { Source, Span } from '../diagnostics/source.js'
import type { InsertSite, TemplateText } from '../language/output.js'
import type { Data } from '../language/values/data.js'
import type { Encoded } from '../language/values/marked.js'

/** A value as it was when its tag ran. Undefined is a tag with no output, which inserts nothing, unlike null. */
export type Inserted = Data | Encoded | undefined

export interface Insert {
  readonly site: InsertSite
  readonly value: Inserted
}

/** Several texts or several inserts may follow each other. The BOM is never part of the text. */
export type Piece = TemplateText | Insert

export function isInsert(piece: Piece): piece is Insert {
  return 'site' in piece
}

export interface AssemblyContext {
  readonly budget: Budget
  /** Repeats at one place are dropped. */
  warn(code: WarningCode, message: string, span: Span, hint?: string): void
}

/** The keys and indexes that lead to a value. */
export type DataPath = readonly (string | number)[]

/** A values file, read. */
export interface DataDocument {
  /** Null for an empty file. */
  readonly data: Data
  /** The offset at which an entry is written. Only messages ask, so it may do its work on demand. */
  locate(path: DataPath): number | undefined
}

/** Where a partial of the same format goes: from the tag's column on, below the tag's line, or into a string. */
export type PartialPlacement =
  { readonly kind: 'here' | 'below'; readonly indent: string } | { readonly kind: 'string' }

/** Messages never quote a value or the output, since either may hold a secret. */
export interface Format {
  /** Encodes each value for the place where it lands, and checks the finished text. */
  assemble(pieces: readonly Piece[], context: AssemblyContext): string
  /** What `Escape-X` gives. */
  readonly escape?: (text: string) => string
  /** What `ConvertTo-X` gives, with no final line break. */
  write?(data: Data, budget: Budget): string
  /** Reads decoded text, whose BOM is gone, as people really save it. */
  read?(source: Source): DataDocument
  /**
   * Places a partial, given its text, its tag's line and the ever less indented lines above. Values appear as `x`.
   * Without this, a partial goes where its tag is, at that line's indentation.
   */
  placePartial?(linesBefore: Iterable<string>, partial: string): PartialPlacement
}
