import type { Encoder } from '../shared/holes.js'
import { reference } from '../shared/markup.js'
import { respellFirst } from '../shared/neighbours.js'

// The named references that spell a character with a meaning in URLs, scripts or styles.
const NAMED = new Map(
  Object.entries({
    amp: '&', AMP: '&', lt: '<', LT: '<', gt: '>', GT: '>', quot: '"', QUOT: '"', apos: "'", grave: '`', colon: ':',
    sol: '/', bsol: '\\', quest: '?', num: '#', lpar: '(', rpar: ')', ast: '*', dollar: '$', lbrace: '{', rbrace: '}',
    lcub: '{', rcub: '}', Tab: '\t', NewLine: '\n',
  }),
) // prettier-ignore

/** An attribute's text as the language inside it reads it. */
export function decodeReferences(text: string): string {
  return text.replace(/&(?:#(\d+|x[\da-f]+);?|(\w+);)/gi, (whole, number?: string, name?: string) => {
    if (number === undefined) return NAMED.get(name ?? '') ?? whole
    const code = Number(`0${number}`)
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd'
  })
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"'\r]/g, reference)
}

/** Keeps escaped text from finishing a reference or a closing tag that the text before it began. */
export function detached(encoder: Encoder, inAttribute = false): Encoder {
  return (hole, before, after) => {
    const text = encoder(hole, before, after)
    const begun = /&#?[a-z\d]*$|<\/?[a-z]*$/i.exec(before)?.[0]
    if (begun === undefined || !/^[\w#;/ \t\n\f]/.test(text)) return text
    // In an attribute, `&name=` is a query parameter, never a reference.
    if (inAttribute && /^(?:<|&[a-z\d]+=)/i.test(begun + text.slice(0, 64) + after)) return text
    return begun.startsWith('&') && /^[\s/]/.test(text) ? text : respellFirst(text, reference)
  }
}
