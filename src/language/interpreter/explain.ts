import { RenderError, type CallStep } from '../../diagnostics/error.js'
import { limitError } from '../../diagnostics/limits.js'
import { placeOf, type Place, type Span } from '../../diagnostics/source.js'
import { ScriptError } from '../values/script-error.js'
import { Jump } from './flow.js'
import { NOWHERE, type Call, type Machine } from './machine.js'

/** What was thrown during a render as a RenderError with its place and calls. What is no fault of the template's stays. */
export function explain(m: Machine, thrown: unknown): unknown {
  if (!(thrown instanceof Error)) return thrown
  const { span, call } = m.position(thrown)
  const found = asRenderError(thrown, span === NOWHERE ? undefined : span)
  const origin = found?.span && m.origins.get(found.span.source)
  const error = origin ? new RenderError(found.code, found.message, { span: origin, hint: found.hint }) : found
  if (error?.chain.length === 0 && !(thrown instanceof Jump)) error.chain = stepsOf(m, call)
  return error ?? thrown
}

function asRenderError(thrown: Error, span: Span | undefined): RenderError | undefined {
  if (thrown instanceof RenderError) return thrown.at(span)
  if (thrown instanceof ScriptError) {
    return new RenderError('runtime', thrown.message, { span, hint: thrown.hint, cause: thrown.cause })
  }
  if (thrown instanceof Jump) {
    const loop = thrown.label === undefined ? 'a loop' : `a loop labelled ${thrown.label}`
    const hint = 'in the block of ForEach-Object or Each, return goes on to the next item'
    return new RenderError('runtime', `this ${thrown.kind} is not inside ${loop}`, { span: thrown.span, hint })
  }
  if (!(thrown instanceof RangeError)) return undefined
  if (/call stack/i.test(thrown.message)) {
    const message = 'limit exceeded: calls, pipelines and partials nest too deeply for the stack'
    return new RenderError('limit', message, { span, hint: 'look for a recursion that does not end' })
  }
  if (/string length/i.test(thrown.message)) return limitError('stringLength', { span })
  return /array length|maximum size/i.test(thrown.message) ? limitError('listItems', { span }) : undefined
}

function stepsOf(m: Machine, innermost: Call | undefined): CallStep[] {
  const steps: CallStep[] = []
  // Finding a place reads the source, and a recursion passes the same few again and again.
  const places = new Map<Span, Place>()
  for (let call = innermost; call; call = call.caller) {
    const place = places.get(call.span) ?? placeOf(m.origins.get(call.span.source) ?? call.span)
    places.set(call.span, place)
    steps.push({ name: call.name, ...place })
  }
  return steps
}
