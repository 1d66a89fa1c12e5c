import { FORMATS } from '../formats/index.js'

/** Shorter pieces of a secret turn up in ordinary text. */
const SHORTEST_PIECE = 6
/** No format does more to such a word than put quotes around it. */
const NEVER_ESCAPED = /^(?:gh[a-z]_)?[a-zA-Z\d]+$/

/** A secret as it may turn up in text: plain, escaped for any format, in base64, and line by line. */
export function formsOf(secret: string): string[] {
  const lines = secret.split(/[\r\n]+/).map((line) => line.trim())
  const plainForms = new Set([secret, ...lines.filter((line) => lines.length === 1 || line.length >= SHORTEST_PIECE)])
  const forms = [...plainForms].flatMap((text) => [text, ...escapedForms(text)])
  return [...new Set([...forms, ...base64Forms(secret)])].filter((form) => form.trim() !== '')
}

function escapedForms(text: string): string[] {
  // Every run of the Action has such a token, and should not load every format for it.
  if (NEVER_ESCAPED.test(text)) return []
  const escapes: ((text: string) => string)[] = [
    ...Object.values(FORMATS).flatMap(({ load }) => load()?.escape ?? []),
    encodeURIComponent,
    (plain) => plain.replaceAll("'", "''"),
    (plain) => plain.replaceAll('"', '""'),
    (plain) => plain.replace(/["$\\`]/g, '\\$&'),
  ]
  return escapes.flatMap((escape) => {
    try {
      return escape(text)
    } catch {
      // A format that cannot hold the secret never shows it.
      return []
    }
  })
}

/** Inside a longer text a secret has one of three spellings, less the characters that it shares with neighbours. */
function base64Forms(secret: string): string[] {
  const bytes = Buffer.from(secret)
  const inner = [0, 1, 2].map((shift) => {
    const encoded = Buffer.concat([Buffer.alloc(shift), bytes]).toString('base64')
    return encoded.slice(Math.ceil((shift * 4) / 3), Math.floor(((shift + bytes.length) * 4) / 3))
  })
  return [bytes.toString('base64'), ...inner.filter((form) => form.length >= SHORTEST_PIECE)]
}
