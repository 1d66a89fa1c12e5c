import type { Budget } from '../../../../diagnostics/budget.js'
import { argumentFault } from '../faults.js'
import { trim } from './characters.js'
import { ORDINAL } from './comparison.js'

export interface SplitOptions {
  readonly most: number
  readonly removesEmpty: boolean
  readonly trims: boolean
}

export function joinTexts(texts: readonly string[], separator: string, budget: Budget): string {
  budget.string(texts.reduce((length, text) => length + text.length, separator.length * Math.max(0, texts.length - 1)))
  return texts.join(separator)
}

export function repeatText(text: string, count: number, budget: Budget): string {
  budget.string(text.length * count)
  return text.repeat(count)
}

export function replaceText(
  text: string,
  old: string,
  replacement: string,
  budget: Budget,
  comparer = ORDINAL,
): string {
  if (old === '') throw argumentFault('the text to replace cannot be empty')
  const [searched, wanted] = [comparer.fold(text), comparer.fold(old)]
  let result = ''
  let start = 0
  for (let at = searched.indexOf(wanted); at !== -1; at = searched.indexOf(wanted, start)) {
    const added = at - start + replacement.length
    // Each piece also costs a node of the joined string.
    budget.string(result.length + added, added + 32)
    result += text.slice(start, at) + replacement
    start = at + wanted.length
  }
  budget.string(result.length + text.length - start, 0)
  return result + text.slice(start)
}

/** `String.Split`. Where several separators start at one place, the first given wins. */
export function splitText(
  text: string,
  separators: readonly string[],
  options: SplitOptions,
  budget: Budget,
): string[] {
  const pieces: string[] = []
  const clean = (piece: string) => (options.trims ? trim(piece) : piece)
  const add = (piece: string): void => {
    budget.list(pieces.length + 1, 3)
    if (piece !== '' || !options.removesEmpty) pieces.push(piece)
  }
  if (options.most === 0) return pieces
  const nextSeparator = separatorFinder(text, separators)
  let start = 0
  for (let found = nextSeparator(start); found && options.most > 1; found = nextSeparator(start)) {
    const piece = clean(text.slice(start, found.at))
    if (pieces.length === options.most - 1 && (piece !== '' || !options.removesEmpty)) break
    add(piece)
    start = found.at + found.length
  }
  add(clean(text.slice(start)))
  return pieces
}

/** Remembers where each separator comes next, so that the text is searched once for each. */
function separatorFinder(text: string, separators: readonly string[]) {
  const next = separators.filter(Boolean).map((separator) => ({ separator, at: text.indexOf(separator) }))
  return (from: number): { at: number; length: number } | undefined => {
    let first: (typeof next)[number] | undefined
    for (const each of next) {
      if (each.at !== -1 && each.at < from) each.at = text.indexOf(each.separator, from)
      if (each.at !== -1 && (first === undefined || each.at < first.at)) first = each
    }
    return first && { at: first.at, length: first.separator.length }
  }
}
