import { RenderError, type ErrorDetails } from './error.js'

const MIB = 1024 * 1024

export const LIMITS = {
  templateBytes: 16 * MIB,
  bindingsBytes: 64 * MIB,
  bindingsNodes: 10_000_000,
  nesting: 200,
  callDepth: 500,
  stringLength: 256 * MIB,
  listItems: 10_000_000,
  pathLength: 65_536,
  memoryBytes: 1024 * MIB,
  targets: 100_000,
  outputBytes: 1024 * MIB,
} as const

export type Limit = keyof typeof LIMITS

const DESCRIPTIONS: Record<Limit, string> = {
  templateBytes: 'a template may be at most 16 MiB',
  bindingsBytes: 'a bindings file may be at most 64 MiB',
  bindingsNodes: 'a bindings file may hold at most 10 million nodes once its aliases are expanded',
  nesting: 'code and data may nest at most 200 levels deep',
  callDepth: 'calls and partials may go at most 500 levels deep',
  stringLength: 'one string or one output may be at most 256 MiB',
  listItems: 'one list or range may hold at most 10 million items',
  pathLength: 'a path may be at most 65,536 characters',
  memoryBytes: 'a render may use at most 1 GiB of memory, and no more than half of the heap',
  targets: 'a run may have at most 100,000 targets',
  outputBytes: 'the outputs of a run may be at most 1 GiB in all',
}

export function limitError(limit: Limit, details: ErrorDetails = {}): RenderError {
  return new RenderError('limit', `limit exceeded: ${DESCRIPTIONS[limit]}`, details)
}
