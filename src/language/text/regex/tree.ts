/** The values of .NET's RegexOptions. */
export const REGEX_OPTIONS = {
  None: 0,
  IgnoreCase: 1,
  Multiline: 2,
  ExplicitCapture: 4,
  Compiled: 8,
  Singleline: 16,
  IgnorePatternWhitespace: 32,
  RightToLeft: 64,
  ECMAScript: 256,
  CultureInvariant: 512,
  NonBacktracking: 1024,
} as const

/** Code units from `first` to `last`. */
export interface Range {
  readonly first: number
  readonly last: number
}

/** A class such as `\w` or `\p{Lu}`, as the inside of a JavaScript class in Unicode mode. */
export interface Category {
  readonly members: string
  readonly negated: boolean
}

export interface CharacterSet {
  readonly kind: 'set'
  readonly items: readonly (Range | Category)[]
  readonly negated: boolean
  readonly ignoreCase: boolean
  readonly subtracted?: CharacterSet | undefined
}

export type Anchor = 'start' | 'end' | 'lastLineEnd' | 'lineStart' | 'lineEnd' | 'previousEnd'

/** What follows `(?`. */
export type GroupKind = ':' | '>' | '=' | '!' | '<=' | '<!'

export type Alternatives = readonly (readonly Node[])[]

export type Node =
  | CharacterSet
  | { readonly kind: 'character'; readonly code: number; readonly ignoreCase: boolean }
  | { readonly kind: 'anchor'; readonly anchor: Anchor }
  | { readonly kind: 'boundary'; readonly negated: boolean; readonly word: Category }
  | { readonly kind: 'group'; readonly group: GroupKind; readonly body: Alternatives }
  /** A group with no name is named by its number. */
  | { readonly kind: 'capture'; readonly name: string; readonly body: Alternatives }
  /** The test is a group's name, or a pattern to look ahead for. */
  | { readonly kind: 'conditional'; readonly test: string | Node; readonly body: Alternatives }
  | { readonly kind: 'reference'; readonly name: string; readonly ignoreCase: boolean }
  | {
      readonly kind: 'repeat'
      readonly body: Node
      readonly least: number
      readonly most: number
      readonly lazy: boolean
    }
