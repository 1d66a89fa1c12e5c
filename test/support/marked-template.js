import fc from 'fast-check'
import { hardString } from './hard-values.js'
import { assemble, pieces } from './pieces.js'

/** Renders a template in which each § is a tag. A single value goes into all of them. */
export function filler(format) {
  return (template, ...values) => {
    const texts = template.split('§')
    const inserted = values.length === 1 ? texts.slice(1).map(() => values[0]) : values
    return assemble(format, pieces(texts, ...inserted)).text
  }
}

/** The code and line of the error that a render throws, as in `position:2`. */
export function refusal(render) {
  try {
    render()
  } catch (error) {
    if (error.name !== 'RenderError') throw error
    return `${error.code}:${error.line}`
  }
  return 'none'
}

export const joined = (fragments, maxLength) =>
  fc.array(fc.constantFrom(...fragments), { maxLength, size: 'max' }).map((parts) => parts.join(''))

/** Values made of a format's own syntax, among the generally hard ones. */
export const hostile = (fragments) => fc.oneof(joined(fragments, 2), joined(fragments, 7), hardString)
