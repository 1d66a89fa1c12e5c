import type { Source } from '../../diagnostics/source.js'
import { isInsert, type Piece } from '../format.js'
import { Skeleton } from '../shared/skeleton.js'
import { draftOf } from './draft.js'
import { kindOf, type Kind } from './kinds.js'
import { planOf } from './plan.js'
import type { Plan } from './slots.js'

/** A piece's text, or the kind of its value. */
type Key = string | Kind

/** A node of a tree whose paths are documents. Most have one child, which needs no Map. */
interface Node {
  readonly key: Key
  first: Node | undefined
  others: Map<Key, Node> | undefined
  plan: Plan | undefined
}

/** In characters, of which a node and its step count as some. It comes to about 16 MB for one template. */
const CAPACITY = 8_000_000
const COST_OF_PIECE = 150

// A template's plans go when the template does.
const caches = new WeakMap<Source, PlanCache>()

export class PlanCache {
  private root = newNode('')
  private used = 0

  static of(source: Source): PlanCache {
    const cache = caches.get(source) ?? new PlanCache()
    caches.set(source, cache)
    return cache
  }

  planFor(document: readonly Piece[]): Plan {
    return this.find(document) ?? this.add(document, planOf(draftOf(new Skeleton(document))))
  }

  /** Notes that a document of this plan passed the parser with collections of this shape. */
  remember(plan: Plan, shape: string): void {
    if (this.reserve(shape.length + COST_OF_PIECE)) plan.checkedShapes.add(shape)
  }

  private find(document: readonly Piece[]): Plan | undefined {
    let node: Node | undefined = this.root
    for (const piece of document) {
      node = childOf(node, keyOf(piece))
      if (!node) return undefined
    }
    return node.plan
  }

  private add(document: readonly Piece[], plan: Plan): Plan {
    const cost = document.reduce((sum, piece) => sum + COST_OF_PIECE + (isInsert(piece) ? 0 : piece.text.length), 0)
    if (!this.reserve(cost)) return plan
    let node = this.root
    for (const key of document.map(keyOf)) node = childOf(node, key) ?? addChild(node, key)
    return (node.plan = plan)
  }

  /** A full cache starts afresh. */
  private reserve(cost: number): boolean {
    if (cost > CAPACITY) return false
    if ((this.used += cost) > CAPACITY) [this.root, this.used] = [newNode(''), cost]
    return true
  }
}

function keyOf(piece: Piece): Key {
  return isInsert(piece) ? kindOf(piece.value) : piece.text
}

function newNode(key: Key): Node {
  return { key, first: undefined, others: undefined, plan: undefined }
}

function childOf(node: Node, key: Key): Node | undefined {
  return node.first?.key === key ? node.first : node.others?.get(key)
}

function addChild(node: Node, key: Key): Node {
  const child = newNode(key)
  if (node.first) (node.others ??= new Map()).set(key, child)
  else node.first = child
  return child
}
