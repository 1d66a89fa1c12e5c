import { parse, TomlError } from 'smol-toml'

export interface TomlFault {
  /** It quotes nothing of the text. */
  readonly reason: string
  readonly offset: number
}

/** The first thing that keeps the text from being TOML, a repeated key included. */
export function findFault(text: string): TomlFault | undefined {
  try {
    parse(text, { integersAsBigInt: 'asNeeded' })
    return undefined
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    const [headline = ''] = error.message.split('\n', 1)
    const reason = headline.replace('Invalid TOML document: ', '').replace('. aborting.', '')
    let lineStart = 0
    for (let line = 1; line < error.line; line++) lineStart = text.indexOf('\n', lineStart) + 1
    const offset = lineStart + error.column - 1
    return { reason: reason.includes('redefine') ? 'a key or table is defined twice' : reason, offset }
  }
}
