/** What values files are read into and what output formats write: a tree with no behaviour. */
export type Data = Scalar | Data[] | DataMap
export type DataMap = Map<string, Data>
export type Scalar = Settled | UntypedText | SpelledDate

/** A scalar whose type is decided. A `number` here is any JavaScript number, infinities and NaN included. */
export type Settled = null | boolean | string | number | SpelledNumber

/** A number as JSON spells it, which HCL and PowerShell read alike. */
export const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/

/** A number that `String(value)` would not print back as it was written: `1.10`, `0755`, `0x1F`, a long ID. */
export class SpelledNumber {
  constructor(
    readonly spelling: string,
    /** A bigint when it is spelled as an integer. */
    readonly value: number | bigint,
  ) {}
}

/** Text from a source that has no types: `set`, the environment, .env, INI, properties and CSV files. */
export class UntypedText {
  constructor(readonly text: string) {}
}

/** A date or time in RFC 3339 spelling. It is a string in every format but TOML. */
export class SpelledDate {
  constructor(readonly text: string) {}
}

export function isCollection(data: Data): data is Data[] | DataMap {
  return typeof data === 'object' && (Array.isArray(data) || data instanceof Map)
}

/** The scalar as a whole value. Untyped text is a boolean, or a number that prints back the same, or a string. */
export function settle(scalar: Scalar): Settled {
  if (scalar instanceof SpelledDate) return scalar.text
  if (!(scalar instanceof UntypedText)) return scalar
  const { text } = scalar
  if (/^(?:true|false)$/i.test(text)) return text.length === 4
  return /^-?\d+(?:\.\d+)?$/.test(text) && String(Number(text)) === text ? Number(text) : text
}

/** The scalar as part of a string: booleans in lower case, null as nothing, the rest as it was spelled. */
export function textOf(scalar: Scalar): string {
  if (typeof scalar !== 'object') return String(scalar)
  if (scalar === null) return ''
  return scalar instanceof SpelledNumber ? scalar.spelling : scalar.text
}
