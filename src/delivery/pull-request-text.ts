import { unicodeEscape } from '../language/text/unicode-escape.js'
import type { Change } from '../workspace/snapshot.js'
import type { PullRequestSettings } from './request.js'

const LONGEST_TITLE = 256
const LONGEST_BODY = 65_536
// However long the user's text, this much is kept for the list.
const LIST_ROOM = 4096
const LAST_LINE_ROOM = 64
const KINDS = ['added', 'modified', 'deleted'] as const

export interface PullRequestText {
  readonly title: string
  readonly body: string
}

/** The same changes always give the same text, so that a second run finds nothing to update. */
export function pullRequestText(
  settings: PullRequestSettings,
  changes: readonly Change[],
  redact: (text: string) => string,
): PullRequestText {
  const title = cut(redact(settings.title).replace(/\s+/g, ' ').trim(), LONGEST_TITLE)
  const body = redact(settings.body ?? '').replaceAll('\r\n', '\n')
  const preface = cut(body.trim(), LONGEST_BODY - LIST_ROOM)
  const head = `${preface}\n\n${summaryOf(changes)}\n`.trimStart()
  return { title, body: head + listOf(changes, LONGEST_BODY - head.length, redact) }
}

function summaryOf(changes: readonly Change[]): string {
  const counts = KINDS.map((kind) => ({ kind, count: changes.filter((change) => change.kind === kind).length }))
  const parts = counts.filter(({ count }) => count > 0).map(({ kind, count }) => `${count} ${kind}`)
  return `Rendered by eps-render, which replaces this branch when the files change: ${parts.join(', ')}.`
}

function listOf(changes: readonly Change[], room: number, redact: (text: string) => string): string {
  const sorted = changes.toSorted((left, right) => (left.path < right.path ? -1 : 1))
  let list = ''
  for (const [index, { kind, path }] of sorted.entries()) {
    const line = `\n- ${kind} ${codeSpan(redact(path))}`
    if (list.length + line.length > room - LAST_LINE_ROOM) return `${list}\n- and ${sorted.length - index} more`
    list += line
  }
  return list
}

/** In a code span a path adds no markup, mentions nobody and closes no issue. */
function codeSpan(text: string): string {
  const visible = text.replace(/[\p{Cc}\u2028\u2029]/gu, unicodeEscape)
  const longestRun = (visible.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0)
  const fence = '`'.repeat(longestRun + 1)
  const pad = /^[` ]|[` ]$/.test(visible) ? ' ' : ''
  return fence + pad + visible + pad + fence
}

function cut(text: string, longest: number): string {
  return text.length <= longest ? text : `${text.slice(0, longest - 1).replace(/[\ud800-\udbff]$/, '')}…`
}
