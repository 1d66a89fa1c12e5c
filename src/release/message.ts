// What git, GitHub and the Conventional Commits specification put into commit messages.
import { SOURCE_TRAILER } from '../github/trailer.js'
import type { Person } from './history.js'

const MERGED_PULL_REQUEST = /^Merge pull request #(\d{1,9}) from /
const SQUASHED_PULL_REQUEST = / \(#(\d{1,9})\)$/
const CONVENTIONAL = /^([a-z][\w-]*)(?:\(([^()]*)\))?(!)?: +(?=\S)/i
const BREAKING_FOOTER = /^BREAKING[ -]CHANGES?:/m
const ENDS_FOOTER =
  /\n(?:[A-Za-z]+(?:-[A-Za-z]+)+: |(?:Refs|Closes|Fixes|Resolves|See)(?:: | #)|\(cherry picked |\n\* |-{3,}$|#+ )/im
const OWN_TRAILER = new RegExp(`^${SOURCE_TRAILER}: `, 'm')

/** Text with LF line ends and no control character that a terminal would obey or that XML cannot hold. */
export function printable(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029]/g, '\ufffd')
}

export function subjectOf(message: string): string {
  const end = message.indexOf('\n')
  return end === -1 ? message : message.slice(0, end).trimEnd()
}

export function bodyOf(message: string): string {
  const end = message.indexOf('\n')
  return end === -1 ? '' : message.slice(end).trim()
}

/** What GitHub's merge and squash buttons say of the pull request. */
export function pullRequestNamedBy(message: string): { number: number; title: string; body: string } | undefined {
  const [subject, body] = [subjectOf(message), bodyOf(message)]
  const merged = MERGED_PULL_REQUEST.exec(subject)
  if (merged) return { number: Number(merged[1]), title: subjectOf(body), body: bodyOf(body) }
  const squashed = SQUASHED_PULL_REQUEST.exec(subject)
  return squashed ? { number: Number(squashed[1]), title: subject.slice(0, squashed.index), body } : undefined
}

export interface Heading {
  readonly type: string | undefined
  readonly scope: string | undefined
  readonly breaking: boolean
  readonly description: string
}

export function parseHeading(title: string): Heading {
  const [prefix = '', type, scope, mark] = CONVENTIONAL.exec(title) ?? []
  const description = title.slice(prefix.length)
  return { type: type?.toLowerCase(), scope: scope?.trim() || undefined, breaking: mark !== undefined, description }
}

export function breakingNoteOf(body: string): string | undefined {
  const footer = BREAKING_FOOTER.exec(body)
  if (footer === null) return undefined
  const rest = body.slice(footer.index + footer[0].length).trimStart()
  return rest.slice(0, ENDS_FOOTER.exec(rest)?.index).trim()
}

export function coAuthorsOf(message: string): Person[] {
  const trailers = message.match(/^co-authored-by:.*/gim) ?? []
  return trailers.flatMap((trailer) => {
    const [name = '', email = ''] = trailer.slice(trailer.indexOf(':') + 1).split(/[<>]/)
    return name.trim() === '' ? [] : { name: name.trim(), email: email.trim() }
  })
}

/** The commits that `git cherry-pick -x` copied this one from. */
export function originsOf(message: string): string[] {
  if (!message.includes('(cherry picked')) return []
  return Array.from(message.matchAll(/^\(cherry picked from commit ([\da-f]{7,64})\)/gm), ([, sha = '']) => sha)
}

/** A squash of several commits lists their messages, and is the user's even if one of them was ours. */
export function isOwnMessage(message: string): boolean {
  if (!OWN_TRAILER.test(message)) return false
  return !SQUASHED_PULL_REQUEST.test(subjectOf(message)) || (message.match(/\n\n\* /g) ?? []).length < 2
}
