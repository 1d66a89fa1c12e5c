import { literalTracker } from './markdown-lines.js'
import { parseVersion, type Version } from './versions.js'

// These marks are in users' files. Whatever later versions write, they must keep finding them.
export const startMark = (key: string): string => `<!-- eps-render:release ${key} -->`
export const END_MARK = '<!-- eps-render:end -->'
const START_MARK = /^<!-- eps-render:release (\S+) -->\s*$/

const LINK_DEFINITION = /^ {0,3}\[[^\]]+\]:\s/
const ANCHOR = /^<a (?:name|id)=[^>]*>(?:<\/a>)?\s*$/

/** A part of a changelog, as a range of lines. */
export interface Section {
  readonly start: number
  end: number
  /** What its marks name, if eps-render wrote it. */
  readonly key: string | undefined
  readonly version: Version | undefined
  readonly isUnreleased: boolean
  /** Of its heading; 0 between marks. */
  readonly level: number
}

/** The sections below the title, in order. A section of a version includes its subheadings. */
export function outlineOf(lines: readonly string[]): Section[] {
  const sections: Section[] = []
  const isLiteral = literalTracker()
  let open: Section | undefined
  for (let at = afterFrontMatter(lines); at < lines.length; at++) {
    // Marks count even below a fence or a comment that was never closed.
    const found = markedAt(lines, at) ?? (isLiteral(lines[at] ?? '') ? undefined : headedAt(lines, at))
    if (found === undefined) continue
    const isRelease = found.version !== undefined || found.isUnreleased || found.key !== undefined
    if (!isRelease && found.level > (open?.level ?? 2)) continue
    if (open) open.end = endOfText(lines, found.start)
    const isTitle = !isRelease && found.level === 1 && sections.length === 0
    open = isTitle || found.key !== undefined ? undefined : found
    if (!isTitle) sections.push(found)
    if (found.key !== undefined) at = found.end - 1
  }
  if (open) open.end = endOfText(lines, lines.length)
  return sections
}

/** Steps back over blank lines, link definitions and comments, which belong to the file and not to a section. */
export function endOfText(lines: readonly string[], end: number): number {
  const isAside = (line: string): boolean =>
    line.trim() === '' || LINK_DEFINITION.test(line) || /^<!--.*-->\s*$/.test(line)
  let at = end
  while (at > 0 && isAside(lines[at - 1] ?? '')) at--
  return at
}

export function isMark(line: string): boolean {
  return START_MARK.test(line) || line.trim() === END_MARK
}

export function afterFrontMatter(lines: readonly string[]): number {
  const isRule = (line: string | undefined): boolean => line?.trimEnd() === '---'
  const end = isRule(lines[0]) ? lines.findIndex((line, at) => at > 0 && (isRule(line) || isMark(line))) : -1
  return isRule(lines[end]) ? end + 1 : 0
}

/** A start mark whose end mark was deleted counts for nothing, and the heading below it still does. */
function markedAt(lines: readonly string[], start: number): Section | undefined {
  const key = START_MARK.exec(lines[start] ?? '')?.[1]
  if (key === undefined) return undefined
  let last = start + 1
  while (last < lines.length && !isMark(lines[last] ?? '')) last++
  if (lines[last]?.trim() !== END_MARK) return undefined
  return { start, end: last + 1, key, version: parseVersion(key), isUnreleased: /unreleased$/i.test(key), level: 0 }
}

function headedAt(lines: readonly string[], at: number): Section | undefined {
  const heading = headingAt(lines, at)
  if (heading === undefined || heading.level > 3) return undefined
  const words = heading.text.split(/[\s[\]()*`:,]+/).filter((word) => /\w/.test(word))
  // "Version 1.2.0" is a release, and "Upgrading to 1.2.0" is not.
  const [name = ''] = /^(?:version|release)$/i.test(words[0] ?? '') ? words.slice(1) : words
  const version = /\d\.\d|v\d|\d-\d/i.test(name) ? parseVersion(name) : undefined
  const start = ANCHOR.test(lines[at - 1] ?? '') ? at - 1 : at
  return { start, end: at + 1, key: undefined, version, isUnreleased: /^unreleased$/i.test(name), level: heading.level }
}

export function headingAt(lines: readonly string[], at: number): { level: number; text: string } | undefined {
  const [line = '', next = ''] = lines.slice(at, at + 2)
  const hashes = /^ {0,3}(#{1,6})\s/.exec(line)
  if (hashes) return { level: hashes[1]?.length ?? 1, text: line.slice(hashes[0].length) }
  const isUnderlined = /^(?:=+|-{2,})\s*$/.test(next) && /^[^\s<*+-]/.test(line) && (lines[at - 1] ?? '').trim() === ''
  return isUnderlined ? { level: next.startsWith('=') ? 1 : 2, text: line } : undefined
}
