import { PsObject, type Plain } from './value.js'

/** One UTF-16 code unit. */
export class PsChar extends PsObject {
  readonly typeName = 'System.Char'

  constructor(readonly code: number) {
    super()
  }

  toText(): string {
    return String.fromCharCode(this.code)
  }

  override coerce(other: Plain): PsChar | undefined {
    if (other instanceof PsChar) return other
    if (typeof other === 'string') return other.length === 1 ? new PsChar(other.charCodeAt(0)) : undefined
    const code = other instanceof PsObject ? other.toInteger?.() : typeof other === 'bigint' ? Number(other) : other
    return typeof code === 'number' && code >= 0 && code <= 0xffff ? new PsChar(code) : undefined
  }

  override compareTo(other: PsObject): number {
    return other instanceof PsChar ? this.code - other.code : NaN
  }

  override toInteger(): number {
    return this.code
  }
}
