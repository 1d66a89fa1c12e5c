export function isAscii(text: string): boolean {
  return !/[^\0-\x7f]/.test(text)
}

/**
 * A pattern with `\p{L}`, `\p{N}` or `\p{Nd}` in its classes. Each such literal costs a millisecond of start-up, so
 * this is compiled only when used, and for ASCII text without them.
 */
export class LetterPattern {
  private ascii: RegExp | undefined
  private unicode: RegExp | undefined

  constructor(
    private readonly source: string,
    private readonly flags: string,
  ) {}

  forText(text: string): RegExp {
    return this.compiled(isAscii(text))
  }

  compiled(forAscii: boolean): RegExp {
    const { source, flags } = this
    if (!forAscii) return (this.unicode ??= new RegExp(source, flags))
    return (this.ascii ??= new RegExp(source.replaceAll('\\p{L}', 'A-Za-z').replace(/\\p\{Nd?\}/g, '0-9'), flags))
  }
}
