/** Characters that scanners tend to forget. */
const ODD = [
  ...'\0\t\n\r\x1b\x7f\x85\xa0\u2028\ufeff\uffffßİ😀',
  '\r\n',
  '\ud800',
  '\udc00',
  '__proto__',
  'constructor',
]
const NUMBERS = ['0', '-1', '007', '1e999', '2147483648', '99999999999999999999', '0x', '1.']
const TOKEN = /\w+|\s+|<%[=#%-]*|[-%]?%>|([^])\1*/g

/** Seeded random inputs: samples that were changed a little, and their tokens in any order. */
export class Inputs {
  constructor(seed, samples, extraTokens = []) {
    this.state = seed
    this.samples = samples
    this.tokens = [...new Set(samples.flatMap(tokensOf))]
    this.marks = [...this.tokens.filter((token) => /^\W/.test(token) && token.length <= 4), ...extraTokens]
  }

  next() {
    if (this.below(4) === 0) return Array.from({ length: 1 + this.below(12) }, () => this.token()).join('')
    const tokens = tokensOf(this.pick(this.samples))
    for (let changes = 1 + this.below(3); changes > 0; changes--) this.change(tokens)
    return tokens.join('')
  }

  below(bound) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0
    return Math.floor((this.state / 2 ** 32) * bound)
  }

  pick(choices) {
    return choices[this.below(choices.length)]
  }

  token() {
    return this.pick(this.pick([ODD, NUMBERS, this.tokens, this.tokens, this.marks, this.marks, this.marks]))
  }

  change(tokens) {
    const at = this.below(tokens.length + 1)
    const stretch = (from, start) => from.slice(start, start + 1 + this.below(6))
    const other = tokensOf(this.pick(this.samples))
    this.pick([
      () => tokens.splice(at, 0, this.token()),
      () => tokens.splice(at, 0, this.token()),
      () => tokens.splice(at, 1, this.token()),
      () => tokens.splice(at, 1, this.token()),
      () => tokens.splice(at, 1 + this.below(3)),
      () => tokens.splice(at),
      () => tokens.splice(at, 0, ...stretch(other, this.below(other.length))),
      () =>
        tokens.splice(
          at,
          0,
          stretch(tokens, at)
            .join('')
            .repeat(this.pick([1, 1, 2, 3, 250])),
        ),
    ])()
  }
}

function tokensOf(text) {
  return text.match(TOKEN) ?? []
}
