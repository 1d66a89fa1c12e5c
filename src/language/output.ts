import type { Span } from '../diagnostics/source.js'
import type { Value } from './values/value.js'

/** Text that the author controls. A template's own text is the same object on every render, so it can key a cache. */
export interface TemplateText {
  readonly text: string
  /** Literal text starts at the span's start. Text that code made (`<%== %>`, `-Join`) has the span of its tag. */
  readonly span: Span
  readonly literal: boolean
}

/** A tag that inserts a value. It is the same object on every render. */
export interface InsertSite {
  readonly span: Span
  /** False when the tag only reads a variable, a key or an item, perhaps with a default, or holds a literal. */
  readonly computed: boolean
}

/** Where a running template writes. */
export interface Output {
  text(piece: TemplateText): void
  /**
   * A tag with one expression gives its value whole, a tag with several results gives a list, and a tag with none
   * gives undefined. The value may be Missing, and must be read now, since code may change it later.
   */
  insert(value: Value | undefined, site: InsertSite): void
  /** The result of `<%== %>`, which counts as template text. */
  raw(value: Value | undefined, site: InsertSite): void
  /** How far it has come, for `rewind`. */
  position(): number
  /** Takes back what was written since a position. */
  rewind(position: number): void
}
