import { unencodableError } from '../shared/errors.js'
import type { HoledTemplate } from '../shared/holed-template.js'
import type { Encoder } from '../shared/holes.js'
import { matchAt } from '../shared/matching.js'
import type { Block } from './blocks.js'

const BACKTICKS = /`+/g

/** Where the backticks that close a code span start, or -1. `absent` remembers failed searches. */
export function codeSpanCloser(text: string, from: number, mark: string, absent: Set<string>): number {
  if (absent.has(mark)) return -1
  for (let run = matchAt(BACKTICKS, text, from); run; run = BACKTICKS.exec(text)) if (run[0] === mark) return run.index
  absent.add(mark)
  return -1
}

/** The shortest run of backticks that a text lacks. */
export function unusedMark(text: string): string {
  const used = new Set(text.split(/[^`]+/))
  let mark = '`'
  while (used.has(mark)) mark += '`'
  return mark
}

function longestRun(text: string, runs: RegExp): number {
  let longest = 0
  for (let run = matchAt(runs, text, 0); run; run = runs.exec(text)) longest = Math.max(longest, run[0].length)
  return longest
}

/** Code has no escapes: a value keeps its characters, and its lines are indented to stay in the block. */
export function codeLines(prefix: string, lineEnd: string): Encoder {
  return (hole) => hole.text.replace(/\r\n?|\n/g, () => lineEnd + prefix)
}

/** Encodes a fenced block, whose fences grow if a value holds one. */
export function encodeFence(template: HoledTemplate, { lines, prefix, fence = '', closed }: Block): void {
  const [opening] = lines
  const last = lines.at(-1)
  if (!opening || !last) return
  template.encode(opening.start, opening.end, ({ text, site }, _, after) => {
    if (!/[`\r\n]|^~/.test(text) && (text !== '' || !after.startsWith('~'))) return text
    throw unencodableError(site, "a fence's language cannot hold a backtick or a line break, or start with a tilde")
  })
  const end = closed ? last.start : last.end
  template.encode(opening.end, end, codeLines(prefix, template.assembly.lineEnd))
  const [hole] = template.holesIn(opening.end, end)
  const body = template.filled(opening.end, Math.max(opening.end, end))
  const character = fence.charAt(0)
  if (!hole || !new RegExp(`^[ \\t>]*${character}{${fence.length},}[ \\t]*$`, 'm').test(body)) return
  const longer = character.repeat(longestRun(body, character === '`' ? BACKTICKS : /~+/g) + 1)
  template.rewrite(opening.start, opening.start + fence.length, longer, hole.site)
  if (closed) template.rewrite(template.text.indexOf(fence, last.start), last.end, longer, hole.site)
}
