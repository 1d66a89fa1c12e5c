import { escapeMarkdown } from '../formats/markdown/prose.js'
import { dayOf } from './binding.js'
import {
  END_MARK,
  afterFrontMatter,
  endOfText,
  headingAt,
  isMark,
  outlineOf,
  startMark,
  type Section,
} from './changelog-outline.js'
import { splitLines } from './markdown-lines.js'
import type { Release } from './release.js'
import { compareVersions, familyOf, parseVersion, type Version } from './versions.js'

const NEW_FILE = '# Changelog\n'

type Identity = Pick<Release, 'tag' | 'name' | 'family' | 'timestamp'>

/** The changelog with the notes as the release's section. Every other line stays as it is. */
export function withSection(changelog: string, release: Identity, notes: string): string {
  const lines = splitLines(changelog.trim() === '' ? NEW_FILE : changelog)
  const lineEnd = /\r?\n/.exec(changelog)?.[0] ?? '\n'
  const [start, end] = placeFor(release, lines)
  const [before, after] = [lines.slice(0, start), lines.slice(end)]
  const isText = (line: string | undefined): boolean => line !== undefined && line.trim() !== ''
  const unended = before.at(-1)?.endsWith('\n') === false ? lineEnd : ''
  // A section that is replaced keeps the spacing around it.
  const gap = (neighbour: string | undefined): string => (start === end && isText(neighbour) ? lineEnd : '')
  const section = sectionLines(release, notes).join(lineEnd) + lineEnd
  return before.join('') + unended + gap(before.at(-1)) + section + gap(after[0]) + after.join('')
}

function keyOf({ tag, family }: Pick<Identity, 'tag' | 'family'>): string {
  // A tag may hold a >, which could end the comment.
  return (tag ?? `${family}unreleased`).replaceAll('>', '%3E')
}

function sectionLines(release: Identity, notes: string): string[] {
  const lines = notes.trimEnd().split(/\r?\n/)
  const text = lines.slice(lines.findIndex((line) => line.trim() !== '')).filter((line) => !isMark(line))
  const date = release.tag === undefined ? '' : ` (${dayOf(release.timestamp)})`
  const heading = (headingAt(text, 0)?.level ?? 3) < 3 ? [] : [`## ${escapeMarkdown(release.name)}${date}`, '']
  return [startMark(keyOf(release)), '', ...heading, ...text, '', END_MARK]
}

/** The lines that the section replaces, or twice the line before which it goes. */
function placeFor(release: Identity, lines: readonly string[]): [start: number, end: number] {
  const sections = outlineOf(lines)
  const version = release.tag === undefined ? undefined : parseVersion(release.tag)
  const order = (section: Section): number | undefined => version && orderOf(section, version)
  const isSame = (section: Section): boolean => order(section) === 0 && section.version?.text === version?.text
  const earlier = sections.find(({ key }) => key === keyOf(release)) ?? sections.find(isSame)
  if (earlier) return [earlier.start, earlier.end]
  const newer = sections.findLast((section) => (order(section) ?? 0) > 0)
  // The changes that we listed as unreleased are what the newest version releases.
  const pending = sections.find(({ key }) => key === keyOf({ tag: undefined, family: release.family }))
  if (pending && version && !newer && version.prerelease === undefined) return [pending.start, pending.end]
  const at = newer?.end ?? topOf(sections, lines)
  return [at, at]
}

/** Undefined for another package's section. A heading with no prefix, in a file by hand, can be any package's. */
function orderOf({ version: other, key }: Section, version: Version): number | undefined {
  if (other === undefined) return undefined
  const isOurs = familyOf(other) === familyOf(version) || (key === undefined && familyOf(other) === '')
  return isOurs && /^\d+-/.test(other.text) === /^\d+-/.test(version.text) ? compareVersions(other, version) : undefined
}

/** Below the title, its introduction and what is unreleased. */
function topOf(sections: readonly Section[], lines: readonly string[]): number {
  const first = sections.find(({ version, key, isUnreleased }) => !isUnreleased && (version ?? key) !== undefined)
  const at = first?.start ?? sections.findLast(({ isUnreleased }) => isUnreleased)?.end ?? sections[0]?.start
  if (at !== undefined) return at
  const body = afterFrontMatter(lines)
  const notes = lines.findIndex((line, index) => index >= body && /^(?:[-*+]|#{3,6}) /.test(line))
  return notes === -1 ? endOfText(lines, lines.length) : notes
}
