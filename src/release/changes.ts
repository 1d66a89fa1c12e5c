import type { Commit } from './history.js'
import { bodyOf, breakingNoteOf, parseHeading, printable, subjectOf, type Heading } from './message.js'
import type { People } from './people.js'
import { BREAKING, hasBreakingLabel, isKnownType, leadingType, sectionOf, typeOfLabels } from './sections.js'
import { isMerge, type Unit } from './units.js'

/** One entry of the notes. */
export interface Change {
  readonly title: string
  readonly type: string | undefined
  readonly scope: string | undefined
  readonly breaking: boolean
  readonly breakingNote: string | undefined
  readonly body: string
  readonly section: string
  readonly sha: string
  readonly number: number | undefined
  readonly labels: readonly string[]
  readonly author: string
  readonly login: string | undefined
  readonly coAuthors: readonly string[]
  readonly commits: readonly Commit[]
}

/** Undefined for a unit that has no work left in it. */
export function changeOf(unit: Unit, people: People): Change | undefined {
  const { commits, pullRequest, number } = unit
  const work = commits.filter((commit) => !isMerge(commit))
  const [first] = work
  if (first === undefined) return undefined
  const sha = (commits.at(-1) ?? first).sha
  const title = printable(unit.title).trim() || subjectOf(first.message) || sha.slice(0, 7)
  const body = printable(unit.body).trim()
  const labels = pullRequest?.labels.map(printable) ?? []
  const heading = parseHeading(title)
  const headings = work.map(({ message }) => parseHeading(subjectOf(message)))
  const type = typeOf(heading, labels, headings)
  const notes = breakingNotesOf(body, commits)
  const breaking =
    notes.length > 0 || heading.breaking || headings.some((each) => each.breaking) || hasBreakingLabel(labels)
  const login = pullRequest?.login ?? people.loginOf(first.author)
  const author = login ?? people.nameOf(first.author)
  const coAuthors = people.behind(work)
  coAuthors.delete(author)
  // The pull request's author and a first author with no account are most likely one person.
  if (people.loginOf(first.author) === undefined) coAuthors.delete(people.nameOf(first.author))
  // A prefix that is no type, as in "parser: accept tabs", is part of what the title says.
  const { scope, description } = isKnownType(heading.type) ? heading : { scope: undefined, description: title }
  return {
    title: description,
    type,
    scope,
    breaking,
    breakingNote: notes.join('\n\n').trim() || undefined,
    body,
    section: breaking ? BREAKING : sectionOf(type, scope),
    sha,
    number,
    labels,
    author,
    login,
    coAuthors: [...coAuthors],
    commits,
  }
}

function typeOf(
  { type, description }: Heading,
  labels: readonly string[],
  commits: readonly Heading[],
): string | undefined {
  if (isKnownType(type)) return type
  if (description.startsWith('Revert "')) return 'revert'
  return typeOfLabels(labels) ?? leadingType(commits.map((each) => each.type)) ?? type
}

function breakingNotesOf(body: string, commits: readonly Commit[]): string[] {
  if (!body.includes('BREAKING') && !commits.some(({ message }) => message.includes('BREAKING'))) return []
  const texts = [body, ...commits.map(({ message }) => bodyOf(message))]
  return [...new Set(texts.flatMap((text) => breakingNoteOf(ownWords(text)) ?? []))]
}

/** Less the comments of a pull request template, and the notes of other projects that update bots fold away. */
function ownWords(body: string): string {
  return body.includes('<')
    ? body.replace(/(?<=^|\n)(?:<!--[^]*?(?:-->|$)|<details\b[^]*?(?:<\/details>|$))/g, '')
    : body
}
