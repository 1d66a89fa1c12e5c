import { PsMap } from '../../values/map.js'
import { plain } from '../../values/marked.js'
import type { Value } from '../../values/value.js'
import { addMember } from '../members.js'
import { collecting, defineCommand, named, switches } from './define.js'
import type { Invocation } from './invocation.js'
import { equalRuns, ORDERING_PARAMETERS, orderingOf, type Keyed } from './ordering.js'
import { selectorsOf, type Selector } from './properties.js'

type Side = '<=' | '=>' | '=='

export const compareObject = defineCommand({
  name: 'Compare-Object',
  aliases: ['compare', 'diff'],
  summary: 'Lists the items that only one of two lists has, with a SideIndicator.',
  input: 'DifferenceObject',
  unrollsInput: true,
  parameters: [
    { name: 'ReferenceObject', position: 0, mandatory: true },
    { name: 'DifferenceObject', position: 1 },
    ...named('Property', 'SyncWindow'),
    ...switches('ExcludeDifferent', 'IncludeEqual', 'PassThru'),
    ...ORDERING_PARAMETERS,
  ],
  start(call) {
    call.requireInput('DifferenceObject')
    const empty = ['ReferenceObject', 'DifferenceObject'].find(
      (name) => call.has(name) && plain(call.value(name) ?? null) === null,
    )
    if (empty) throw call.fault(`-${empty} is null`, 'for a list that may be absent, write ($list ?? @())')
    const selectors = selectorsOf(call)
    return collecting(call, (difference) => compareLists(call, selectors, call.items('ReferenceObject'), difference))
  },
})

/** Walks both lists in step, as PowerShell does, since that decides the order of the results. */
function compareLists(call: Invocation, selectors: Selector[], reference: readonly Value[], difference: Value[]): void {
  const ordering = orderingOf(call, selectors, reference.concat(difference))
  const ranks = new Map(equalRuns(ordering).flatMap((run, rank) => run.map((entry) => [entry, rank])))
  const report = (entry: Keyed, side: Side) => emitResult(call, selectors, entry, side)
  const window = call.integer('SyncWindow') ?? Infinity
  const left = new Backlog(ranks, window, (entry) => report(entry, '<='))
  const right = new Backlog(ranks, window, (entry) => report(entry, '=>'))
  for (let at = 0; at < Math.max(reference.length, difference.length); at++) {
    const a = at < reference.length ? ordering.entries[at] : undefined
    const b = ordering.entries[reference.length + at]
    if (a && b && ranks.get(a) === ranks.get(b)) {
      report(a, '==')
      continue
    }
    const earlier = b && left.takeMatch(b)
    const matched = a && right.takeMatch(a) && a
    for (const entry of [earlier, matched]) if (entry) report(entry, '==')
    if (b && !earlier) right.add(b)
    if (a && !matched) left.add(a)
  }
  right.shrinkTo(0)
  left.shrinkTo(0)
}

/** One list's entries that still wait for a match, oldest first. */
class Backlog {
  private readonly waiting = new Set<Keyed>()
  private readonly oldestFirst = this.waiting.values()
  private readonly byRank = new Map<number | undefined, { entries: Keyed[]; next: number }>()

  constructor(
    /** Equal entries have one rank. */
    private readonly ranks: ReadonlyMap<Keyed, number>,
    private readonly capacity: number,
    private readonly onUnmatched: (entry: Keyed) => void,
  ) {}

  add(entry: Keyed): void {
    const rank = this.ranks.get(entry)
    const queue = this.byRank.get(rank) ?? { entries: [], next: 0 }
    this.byRank.set(rank, queue)
    queue.entries.push(entry)
    this.waiting.add(entry)
    this.shrinkTo(this.capacity)
  }

  takeMatch(other: Keyed): Keyed | undefined {
    const queue = this.byRank.get(this.ranks.get(other))
    const entry = queue?.entries[queue.next]
    if (!entry) return undefined
    queue.next++
    this.waiting.delete(entry)
    return entry
  }

  shrinkTo(size: number): void {
    while (this.waiting.size > size) {
      const oldest = this.oldestFirst.next()
      if (oldest.done) return
      this.takeMatch(oldest.value)
      this.onUnmatched(oldest.value)
    }
  }
}

function emitResult(call: Invocation, selectors: readonly Selector[], { item, keys }: Keyed, side: Side): void {
  const onlyEqual = call.flag('ExcludeDifferent')
  if (side === '==' ? !onlyEqual && !call.flag('IncludeEqual') : onlyEqual) return
  if (call.flag('PassThru')) {
    if (item instanceof PsMap && item.kind === 'object') addMember(item, 'NoteProperty', 'SideIndicator', side)
    return call.emit(item)
  }
  const fields: [string, Value][] =
    selectors.length === 0 ? [['InputObject', item]] : selectors.map(({ name }, at) => [name, keys[at] ?? null])
  call.emit(PsMap.of('object', [...fields, ['SideIndicator', side]]))
}
