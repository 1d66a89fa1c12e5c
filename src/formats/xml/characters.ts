const NAME_START =
  ':A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u2070-\\u218f' +
  '\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}'
const NAME_PART = `\\u0300-\\u036f${NAME_START}.0-9\\xb7\\u203f\\u2040\\-`

export const NAME = new RegExp(`^[${NAME_START}][${NAME_PART}]*$`, 'u')
export const NAME_CHARACTERS = new RegExp(`^[${NAME_PART}]*$`, 'u')

/** What XML 1.0 cannot hold, even by reference. */
export const FORBIDDEN = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff\p{Surrogate}]/u
