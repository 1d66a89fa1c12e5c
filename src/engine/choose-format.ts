import { basename } from 'node:path'
import { formatOfName, FORMATS, type FormatName } from '../formats/index.js'
import type { SyntaxOptions } from '../language/options.js'

const MARK = /\.(?:eps1?|tpl|tmpl|template)(?=(?:\.[^.\\/]+)?$)/gi

/** Whether a file's name marks it as a template, by its last extension or the one before. */
export function isMarked(path: string): boolean {
  return withoutMark(path) !== path
}

export function withoutMark(path: string): string {
  const mark = [...path.matchAll(MARK)].at(-1)
  if (mark === undefined) return path
  const stripped = path.slice(0, mark.index) + path.slice(mark.index + mark[0].length)
  return /(?:^|[\\/])$/.test(stripped) ? path : stripped
}

/** The format that the first telling name chooses, if the template also starts as that format must. */
export function chooseFormat(
  paths: readonly (string | undefined)[],
  template: string,
  { markers }: SyntaxOptions,
): FormatName | undefined {
  const name = paths.map((path) => path && formatOfName(basename(withoutMark(path)))).find(Boolean)
  if (!name) return undefined
  return FORMATS[name].starts?.test(afterLeadingTags(template, markers)) === false ? 'text' : name
}

function afterLeadingTags(template: string, [open, close]: readonly [string, string] = ['<%', '%>']): string {
  let rest = template.trimStart()
  while (rest.startsWith(open) && rest.includes(close)) {
    rest = rest.slice(rest.indexOf(close) + close.length).trimStart()
  }
  return rest
}
