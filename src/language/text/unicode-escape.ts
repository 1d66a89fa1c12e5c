/** The `\uxxxx` escape of one UTF-16 unit, as JSON and JavaScript write it. */
export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
}
