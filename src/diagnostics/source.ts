/** A text that messages can point into: a template, a helper file or a values file. */
export interface Source {
  /** The path shown to the user; undefined for text given inline. */
  readonly file: string | undefined
  readonly text: string
}

/** A stretch of a source, in UTF-16 offsets, end-exclusive. */
export interface Span {
  readonly source: Source
  readonly start: number
  readonly end: number
}

/** A place as a person counts it: lines and columns start at 1. */
export interface Place {
  readonly file: string | undefined
  readonly line: number
  readonly column: number
}

export function spanAt(source: Source, start: number, end = start + 1): Span {
  return { source, start, end }
}

export function placeOf({ source, start }: Span): Place {
  let line = 1
  let lineStart = 0
  for (let at = source.text.indexOf('\n'); at !== -1 && at < start; at = source.text.indexOf('\n', at + 1)) {
    line++
    lineStart = at + 1
  }
  return { file: source.file, line, column: start - lineStart + 1 }
}

export function describePlace({ file, line, column }: Place): string {
  return `${file ?? 'template'}:${line}:${column}`
}
