import { Budget } from '../../src/diagnostics/budget.js'
import { SpelledNumber } from '../../src/language/values/data.js'

class Tag {
  constructor(value, kind) {
    this.value = value
    this.kind = kind
  }
}

/** Marks an insert as the result of a computation, which may draw a warning. */
export const computed = (value) => new Tag(value, 'computed')

/** Stands for `<%== %>`. */
export const raw = (text) => new Tag(text, 'raw')

/** Turns plain objects into the Maps that formats take. Instances of other classes pass as they are. */
export function toData(value) {
  if (Array.isArray(value)) return value.map(toData)
  if (value === null || typeof value !== 'object') return value
  const prototype = Object.getPrototypeOf(value)
  if (prototype !== Object.prototype && prototype !== null) return value
  return new Map(Object.entries(value).map(([key, item]) => [key, toData(item)]))
}

/** The reverse of `toData`, for comparing with what another parser gives. */
export function fromData(data) {
  if (data instanceof SpelledNumber) return Number(data.value)
  if (Array.isArray(data)) return data.map(fromData)
  return data instanceof Map ? Object.fromEntries([...data].map(([key, item]) => [key, fromData(item)])) : data
}

/**
 * The pieces that a template would give, from a tagged template literal: pieces`name: ${value}\n`.
 * In the source that errors point into, each tag is written `<%= $v %>`.
 */
export function pieces(texts, ...values) {
  const TAG = '<%= $v %>'
  const source = { file: 'test.eps', text: texts.join(TAG) }
  const result = []
  let start = 0
  const next = (length) => ({ source, start, end: (start += length) })
  texts.forEach((text, index) => {
    if (text !== '') result.push({ text, span: next(text.length), literal: true })
    if (index === texts.length - 1) return
    const { value, kind } = values[index] instanceof Tag ? values[index] : { value: values[index] }
    const span = next(TAG.length)
    if (kind === 'raw') result.push({ text: value, span, literal: false })
    else result.push({ site: { span, computed: kind === 'computed' }, value: toData(value) })
  })
  return result
}

/** Assembles pieces in a format, and gives the text with the warnings. */
export function assemble(format, list) {
  const warnings = []
  const warn = (code, message, span, hint) => warnings.push({ code, message, span, hint })
  return { text: format.assemble(list, { budget: new Budget(), warn }), warnings }
}

/** A tag function that gives a format's output: `const yml = renderer(yaml)`, then yml`a: ${1}`. */
export function renderer(format) {
  return (texts, ...values) => assemble(format, pieces(texts, ...values)).text
}

/** Renders a template in which each § is a tag. A single value goes into all of them. */
export function filler(format) {
  return (template, ...values) => {
    const texts = template.split('§')
    const inserted = values.length === 1 ? texts.slice(1).map(() => values[0]) : values
    return assemble(format, pieces(texts, ...inserted)).text
  }
}
