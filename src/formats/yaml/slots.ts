import type { ScalarEvent } from 'js-yaml'
import type { BlockPlace, BlockRoom } from './literal-block.js'

/** The keys of a map that gets some from inserts. */
export interface KeyGroup {
  readonly keys: ReadonlySet<string>
}

/** A scalar of the template that holds inserts. They are those from `index` on, one between each two written parts. */
export interface ScalarSlot {
  readonly type: 'whole' | 'plain' | 'quoted' | 'block'
  readonly index: number
  readonly event: ScalarEvent
  /** The template's text around the inserts, as it is written and as it is read. */
  readonly written: readonly string[]
  readonly decoded: readonly string[]
  readonly isMultiline: boolean
  readonly inFlow: boolean
  readonly isItem: boolean
  readonly key: { readonly group: KeyGroup; readonly tag: string } | undefined
  /** Where a literal block would go, should the scalar be rewritten as one. */
  readonly block: BlockPlace
  /** A block scalar's header, and the line breaks and blank lines that follow its text. */
  readonly header: string
  readonly trailing: string
}

/** A map or list that has entries, outside brackets. */
export interface CollectionSlot {
  readonly type: 'collection'
  readonly index: number
  readonly column: number
  /** False where the first entry takes the tag's place. */
  readonly startsBelow: boolean
  readonly room: BlockRoom
  /** The map that it joins. */
  readonly group: KeyGroup | undefined
}

export type Slot =
  | ScalarSlot
  | CollectionSlot
  | { readonly type: 'comment'; readonly index: number }
  /** Text that needs no value: the brackets of an empty collection, or nothing. */
  | { readonly type: 'fixed'; readonly text: string }

export interface Step {
  /** The template's text before the slot. */
  readonly before: string
  readonly slot: Slot
  /** Whether the further lines of the last value go after it. */
  readonly endsLine: boolean
}

/** How to write every document that has the same template text and the same kinds of values. It holds no value. */
export interface Plan {
  readonly steps: readonly Step[]
  readonly after: string
  /** The layouts of collections with which a document of this plan has passed the parser. */
  readonly checkedShapes: Set<string>
}
