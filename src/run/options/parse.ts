import { parseClock, usageError } from '../../engine/settings.js'
import { encodingNamed } from '../../workspace/encoding.js'
import type { OptionName } from './table.js'

export function parseEncoding(label: string): string {
  const name = encodingNamed(label)
  if (name !== undefined) return name
  throw usageError(
    `encoding cannot be ${label}`,
    'use utf-8, utf-16le, utf-16be or a single-byte one such as windows-1252',
  )
}

export function parseFileMode(text: string): number {
  if (/^(?:0o?)?[0-7]{3}$/.test(text)) return parseInt(text.slice(-3), 8)
  throw usageError(`file-mode cannot be ${text}`, 'write three octal digits, as in 0640')
}

/** Tried as each option is read, so that a fault in a config file is reported at its line. */
export const PARSERS: Partial<Record<OptionName, (text: string) => unknown>> = {
  encoding: parseEncoding,
  fileMode: parseFileMode,
  now: (text) => parseClock('now', text),
}
