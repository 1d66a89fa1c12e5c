import { RenderError } from '../diagnostics/error.js'
import { LIMITS, limitError } from '../diagnostics/limits.js'
import type { Command } from '../language/builtins/command.js'
import { dateFromMilliseconds } from '../language/builtins/types/time/index.js'
import { toItems } from '../language/values/convert.js'
import { fromData, toData } from '../language/values/data-conversion.js'
import { isCollection, settle, SpelledNumber, UntypedText, type Data } from '../language/values/data.js'
import { PsList } from '../language/values/list.js'
import { PsMap } from '../language/values/map.js'
import { plain } from '../language/values/marked.js'
import { ScriptError } from '../language/values/script-error.js'
import { fromNumber, type Value } from '../language/values/value.js'

/** A JavaScript function that templates call as a command. It gets copies of plain data, piped input first. */
export type HostFunction = (...args: never[]) => unknown

/** Copies the caller's data into our own values, so that no template ever holds one of the caller's objects. */
export function fromHost(input: unknown): Value {
  let nodes = 0

  const copy = (value: unknown, depth: number): Value => {
    if (typeof value === 'string' || typeof value === 'boolean') return fromData(value)
    if (typeof value === 'number') return fromNumber(value)
    if (typeof value === 'bigint') return fromData(new SpelledNumber(String(value), value))
    if (typeof value !== 'object' || value === null) return null
    if (depth > LIMITS.nesting) throw limitError('nesting', { hint: 'look for a binding that contains itself' })
    if (++nodes > LIMITS.bindingsNodes) throw limitError('bindingsNodes')
    if (Array.isArray(value)) return copyItems(value, depth + 1)
    return Object.getPrototypeOf(value) === Object.prototype
      ? copyProperties(value, depth + 1)
      : copyInstance(value, depth + 1)
  }

  const copyItems = (items: readonly unknown[], depth: number): PsList => {
    const values: Value[] = []
    for (const item of items) values.push(copy(item, depth))
    return new PsList(values)
  }

  const copyEntries = (keys: string[], items: unknown[], depth: number): PsMap => {
    if (items.every(isData)) {
      return new PsMap(
        'bound',
        keys,
        items.map((item) => copy(item, depth)),
      )
    }
    return copyEntries(
      keys.filter((_, at) => isData(items[at])),
      items.filter(isData),
      depth,
    )
  }

  const copyProperties = (object: object, depth: number): PsMap =>
    copyEntries(Object.keys(object), Object.values(object), depth)

  const copyInstance = (object: object, depth: number): Value => {
    if (object instanceof Date) return Number.isNaN(object.getTime()) ? null : dateFromMilliseconds(object.getTime())
    if (object instanceof Map) return copyEntries(Array.from(object.keys(), String), [...object.values()], depth)
    if (object instanceof Set || object instanceof Uint8Array) return copyItems([...object], depth)
    const { toJSON } = object as { toJSON?: unknown }
    return typeof toJSON === 'function' ? copy(toJSON.call(object), depth) : copyProperties(object, depth)
  }

  return copy(input, 0)
}

function isData(value: unknown): boolean {
  return value !== undefined && typeof value !== 'function' && typeof value !== 'symbol'
}

/** Data as plain JavaScript. Integers that a number cannot hold are bigints, unless they may be rounded. */
export function toHost(data: Data, rounded = false): unknown {
  if (Array.isArray(data)) return data.map((item) => toHost(item, rounded))
  if (isCollection(data)) return Object.fromEntries(Array.from(data, ([key, item]) => [key, toHost(item, rounded)]))
  const scalar = settle(data)
  if (!(scalar instanceof SpelledNumber)) return scalar
  return rounded || Number.isSafeInteger(Number(scalar.value)) ? Number(scalar.value) : scalar.value
}

export function hostCommand(name: string, hostFunction: HostFunction): Command {
  return {
    name,
    summary: 'A function of the calling program.',
    parameters: [{ name: 'Arguments', position: 0, remaining: true }],
    start({ args, piped, runtime, emit, wholeTag }) {
      const copy = (value: Value): unknown => {
        const data = toData(value, runtime.budget)
        return data instanceof UntypedText && typeof plain(value) === 'string' ? data.text : toHost(data)
      }
      const call = (first: readonly Value[]): void => {
        const result = callHost(name, hostFunction, [...first, ...toItems(args.get('Arguments') ?? null)].map(copy))
        if (result === undefined) return
        const value = fromHost(result)
        // As from a PowerShell function, a list goes down a pipeline item by item.
        for (const item of value instanceof PsList && (piped || !wholeTag) ? value.items : [value]) emit(item)
      }
      return piped ? { process: (item) => call([item]) } : { end: () => call([]) }
    },
  }
}

function callHost(name: string, hostFunction: HostFunction, args: unknown[]): unknown {
  let result: unknown
  try {
    result = Reflect.apply(hostFunction, undefined, args)
  } catch (error) {
    throw new ScriptError(error instanceof Error ? error.message : String(error))
  }
  if (!(result instanceof Promise)) return result
  result.catch(() => undefined)
  throw new RenderError('usage', `the function ${name} returned a promise, but renders are synchronous`, {
    hint: 'await the value first, and pass it as a binding',
  })
}
