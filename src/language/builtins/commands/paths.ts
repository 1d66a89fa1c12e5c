import { replaceEach } from '../../text/replace-each.js'
import { unrolled } from '../../values/list.js'
import { requireText } from '../../values/text.js'
import type { Value } from '../../values/value.js'
import { trimEnd } from '../types/text/characters.js'
import { defineCommand, switches } from './define.js'
import type { Invocation } from './invocation.js'
import { joinCharged } from './strings.js'

const PARTS = ['Parent', 'Leaf', 'LeafBase', 'Extension', 'Qualifier', 'NoQualifier', 'IsAbsolute'] as const
const RESOLVE_HINT = 'paths are only text here; Test-Path tells whether one exists'

export const splitPath = defineCommand({
  name: 'Split-Path',
  summary: 'Gives one part of a path, by default its parent.',
  input: 'Path',
  unrollsInput: true,
  parameters: [
    { name: 'Path', position: 0 },
    ...switches(...PARTS, 'Resolve'),
    { name: 'LiteralPath', aliases: ['PSPath', 'LP'] },
  ],
  start(call) {
    call.refuse(['Resolve'], RESOLVE_HINT)
    if (!call.has('LiteralPath')) call.requireInput('Path')
    const part = call.oneOf(PARTS) ?? 'Parent'
    const process = (path: Value) => call.emit(partOf(call, pathText(call, path), part))
    return { process, end: () => call.items('LiteralPath').forEach(process) }
  },
})

function partOf(call: Invocation, given: string, part: (typeof PARTS)[number]): Value {
  const qualifier = /^[^:/\\]+:/.exec(given)?.[0]
  if (part === 'NoQualifier') return given.slice(qualifier?.length)
  if (part === 'IsAbsolute') return qualifier !== undefined || given.startsWith('/')
  if (part === 'Qualifier') {
    if (qualifier === undefined) throw call.fault('the path has no drive')
    return qualifier
  }
  const path = trimEnd(forwardSlashes(given), '/')
  const split = path.lastIndexOf('/')
  if (part === 'Parent') return path.slice(0, split === qualifier?.length ? split + 1 : Math.max(0, split))
  const leaf = path.slice(split + 1)
  const dot = leaf.includes('.') ? leaf.lastIndexOf('.') : leaf.length
  if (part === 'Leaf') return leaf
  return part === 'LeafBase' ? leaf.slice(0, dot) : leaf.slice(dot).replace(/^\.$/, '')
}

export const joinPath = defineCommand({
  name: 'Join-Path',
  summary: 'Joins the parts of a path with one forward slash between them.',
  input: 'Path',
  unrollsInput: true,
  parameters: [
    { name: 'Path', aliases: ['PSPath'], position: 0 },
    { name: 'ChildPath', position: 1, mandatory: true },
    { name: 'AdditionalChildPath', remaining: true },
    ...switches('Resolve'),
  ],
  start(call) {
    call.refuse(['Resolve'], RESOLVE_HINT)
    call.requireInput('Path')
    const given = [call.value('ChildPath') ?? null, ...call.items('AdditionalChildPath')]
    const children = unrolled(given, call.runtime.budget).map((child) => forwardSlashes(requireText(child)))
    return {
      process(parent) {
        const parts = [forwardSlashes(pathText(call, parent)), ...children]
        const joined = parts.map((part, at) => {
          const inner = at > 0 ? part.replace(/^\//, '') : part
          return at === parts.length - 1 || inner.endsWith('/') || inner === '' ? inner : `${inner}/`
        })
        call.emit(joinCharged(call, joined, ''))
      },
    }
  },
})

function pathText(call: Invocation, path: Value): string {
  const text = requireText(path)
  if (text === '') throw call.fault('the path is empty')
  return text
}

function forwardSlashes(path: string): string {
  return replaceEach(path, /\\/g, '/')
}
