/** A finished file, ready to be written or delivered. */
export interface OutputFile {
  /** Relative, with forward slashes. */
  readonly path: string
  readonly bytes: Uint8Array
  /** Permission bits, such as 0o644. */
  readonly mode: number
}

export type Change =
  | { readonly kind: 'added' | 'modified'; readonly path: string; readonly file: OutputFile }
  | { readonly kind: 'deleted'; readonly path: string }

/** The files as they stand at a destination: a folder on disk, or the tip of a branch. */
export interface Snapshot {
  /** Compares bytes and mode, without fetching the stored file where that is costly. */
  compare(file: OutputFile): Promise<'absent' | 'same' | 'different'>
  /** A stored file's permission bits, where they are kept in full. */
  modeOf?(path: string): number | undefined
  has(path: string): Promise<boolean>
  read(path: string): Promise<Uint8Array | undefined>
}
