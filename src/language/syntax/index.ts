// Recursive descent with no separate lexer, since what a character means in PowerShell depends on the parsing mode.
// tags.ts first splits a template into text and code, which scanner.ts reads as one stream, so a block may span tags.
// The other template syntaxes (envsubst.ts, tokens.ts, expand.ts) give the same kinds of nodes, which tree.ts lists.
import type { Warning } from '../../diagnostics/error.js'
import { spanAt, type Source, type Span } from '../../diagnostics/source.js'
import type { SyntaxOptions } from '../options.js'
import { refusal } from '../subset/refusals.js'
import { parseWholeSource } from './blocks.js'
import { parseEnvsubst } from './envsubst.js'
import { parseExpand, parseMarkedCode, refuseCode } from './expand.js'
import { warnOfOtherSyntax } from './other-syntax.js'
import { Scanner } from './scanner.js'
import { parseExpandable } from './strings.js'
import { EPS_MARKERS, splitTags } from './tags.js'
import { parseMarkedTokens, parseTokens } from './tokens.js'
import { evaluation, plainBlock, type Block, type BlockLiteral } from './tree.js'

export interface ParsedTemplate {
  readonly root: BlockLiteral
  readonly warnings: readonly Warning[]
  /** An opening delimiter that nothing closes. */
  readonly unclosed: Span | undefined
}

const REQUIRES_MODULE = /^#requires\b[^\r\n]{0,200}-(?:modules?|pssnapin|assembly)\b/im

export function parseTemplate(source: Source, options: SyntaxOptions): ParsedTemplate {
  const otherSyntax = (): Warning[] => warnOfOtherSyntax(source, options.syntax, options.markers?.join(' '))
  if (options.syntax === 'eps') {
    const { segments, unclosed, hasTags } = splitTags(source, options.markers ?? EPS_MARKERS)
    const root = parseWholeSource(new Scanner(source, segments))
    return { root, unclosed, warnings: hasTags ? [] : otherSyntax() }
  }
  const body = parseWithoutTags(source, options)
  const fills = body.some((statement) => statement.kind !== 'text')
  return { root: wholeOf(source, body), unclosed: undefined, warnings: fills ? [] : otherSyntax() }
}

function parseWithoutTags(source: Source, { syntax, markers, safe }: SyntaxOptions): Block {
  if (syntax === 'envsubst') return parseEnvsubst(source)
  if (syntax === 'tokens') {
    return markers && markers.join(' ') !== '{ }' ? parseMarkedTokens(source, markers) : parseTokens(source)
  }
  const body = markers ? parseMarkedCode(source, markers) : parseExpand(source)
  if (safe) refuseCode(body)
  return body
}

export function parseScript(source: Source): BlockLiteral {
  const required = REQUIRES_MODULE.exec(source.text)
  if (required) throw refusal('module', spanAt(source, required.index, required.index + required[0].length))
  return parseWholeSource(new Scanner(source))
}

/** A script whose one output is the source, expanded as a double-quoted string. */
export function parseExpandableText(source: Source): BlockLiteral {
  return wholeOf(source, [evaluation(parseExpandable(new Scanner(source)))])
}

function wholeOf(source: Source, body: Block): BlockLiteral {
  return plainBlock(spanAt(source, 0, source.text.length), body)
}
