import { warning, type Warning } from '../../diagnostics/error.js'
import { spanAt, type Source } from '../../diagnostics/source.js'
import type { Syntax } from '../options.js'

interface Sign {
  readonly syntax: Syntax
  readonly markers?: string
  readonly pattern: RegExp
}

/**
 * What gives another syntax away. `${{ github.sha }}`, nginx's `$host`, a shell's `$1` and JSON's braces are ordinary
 * text, so a bare name counts only in capitals, and `{name}` only where no other bracket or dollar sign touches it.
 */
const SIGNS: readonly Sign[] = [
  { syntax: 'eps', pattern: /<%[=-]{0,2} {0,8}(?:\$\w|if\b|foreach\b)/ },
  { syntax: 'tokens', markers: '#{ }#', pattern: /#\{[A-Za-z_][\w.]{0,80}\}#/ },
  { syntax: 'expand', pattern: /\$\(\$\w{1,80}|\$\{?env:\w{1,80}/i },
  { syntax: 'envsubst', pattern: /(?<!\$)\$(?:\{[A-Za-z_]\w{0,80}(?:\}|:-)|[A-Z][A-Z\d_]{1,80}\b)/ },
  { syntax: 'tokens', markers: '{{ }}', pattern: /(?<![${])\{\{ ?[A-Za-z_][\w.]{0,80} ?\}\}/ },
  { syntax: 'tokens', markers: '__ __', pattern: /(?<!\w)__[A-Z][A-Z\d]{0,40}(?:_[A-Z\d]{1,40}){0,8}__(?!\w)/ },
  { syntax: 'tokens', pattern: /(?<![$%#@{\\/])\{[A-Za-z_][\w.]{0,80}\}(?!\})/ },
]

/** The warning for a template that has nothing to fill, if it looks written for another syntax. */
export function warnOfOtherSyntax(source: Source, own: Syntax, ownMarkers: string | undefined): Warning[] {
  // A script's variables are its own.
  const isScript = source.text.startsWith('#!')
  for (const { syntax, markers, pattern } of SIGNS) {
    if ((syntax === own && markers === ownMarkers) || (isScript && syntax !== 'eps' && !markers)) continue
    const found = pattern.exec(source.text)
    if (!found) continue
    const message = `this template has nothing to fill in the ${own} syntax, but holds a token of the ${syntax} syntax`
    const span = spanAt(source, found.index, found.index + found[0].length)
    const hint = `to fill it, set syntax to ${syntax}${markers ? ` and markers to "${markers}"` : ''}`
    return [warning('other-syntax', message, { span, hint })]
  }
  return []
}
