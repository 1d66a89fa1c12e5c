import { replaceEach } from '../../../text/replace-each.js'
import { unicodeEscape } from '../../../text/unicode-escape.js'
import { toBoolean } from '../../../values/convert.js'
import { method, type Method, type TypeDefinition } from '../../type.js'
import { textArgument } from '../arguments.js'
import { decodeHtml } from './html-entities.js'
import { formDecode, formEncode, LONGEST_ESCAPE, percentEncode } from './percent-encoding.js'
import { parseQueryString } from './query-string.js'

const ENTITIES = new Map(Object.entries({ '<': '&lt;', '>': '&gt;', '"': '&quot;', '&': '&amp;' }))
const BACKSLASHED = new Map(
  Object.entries({ '"': '\\"', '\\': '\\\\', '\b': '\\b', '\f': '\\f', '\n': '\\n', '\r': '\\r', '\t': '\\t' }),
)

/** A method that escapes or unescapes its argument, and may take an option that changes nothing here. */
export function textMethod(change: (text: string) => string): Method<undefined> {
  return method([1, 2], (_, [argument], { budget }) => {
    const text = textArgument(argument)
    budget.string(text.length, text.length * LONGEST_ESCAPE)
    const changed = change(text)
    budget.string(changed.length, 0)
    return changed
  })
}

function reference(character: string): string {
  return ENTITIES.get(character) ?? `&#${character.codePointAt(0)};`
}

function encodeHtml(text: string): string {
  return replaceEach(
    replaceEach(text, /[\ud800-\udfff]/gu, '\ufffd'),
    /[<>"'&\xa0-\xff\u{10000}-\u{10ffff}]/gu,
    reference,
  )
}

function encodeJavaScript(text: string): string {
  return replaceEach(text, /[\0-\x1f"'&<>\\\x85\u2028\u2029]/g, (character) => {
    return BACKSLASHED.get(character) ?? unicodeEscape(character)
  })
}

function encodePath(text: string): string {
  return text.replace(/^[^?]+/, (path) => percentEncode(path, /[^!-\x7f]+/g, { lowerCase: true }))
}

const shared = { HtmlEncode: textMethod(encodeHtml), HtmlDecode: textMethod(decodeHtml) }

export const escapingTypes: TypeDefinition[] = [
  {
    name: 'System.Net.WebUtility',
    statics: { ...shared, UrlEncode: textMethod(formEncode), UrlDecode: textMethod(formDecode) },
  },
  {
    name: 'System.Web.HttpUtility',
    statics: {
      ...shared,
      HtmlAttributeEncode: textMethod((text) => replaceEach(text, /[<"'&]/g, reference)),
      UrlEncode: textMethod((text) => formEncode(text, { lowerCase: true })),
      UrlDecode: textMethod((text) =>
        replaceEach(formDecode(text), /%u([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
      ),
      UrlPathEncode: textMethod(encodePath),
      JavaScriptStringEncode: method([1, 2], (_, [text = null, quoted = false], runtime) => {
        const quote = toBoolean(quoted) ? '"' : ''
        return textMethod((given) => quote + encodeJavaScript(given) + quote).call(undefined, [text], runtime)
      }),
      ParseQueryString: method([1, 2], (_, [query], { budget }) => parseQueryString(textArgument(query), budget)),
    },
  },
  {
    name: 'System.Security.SecurityElement',
    statics: {
      Escape: textMethod((text) => replaceEach(text, /[<>"'&]/g, (character) => ENTITIES.get(character) ?? '&apos;')),
    },
  },
]
