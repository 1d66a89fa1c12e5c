import type { Runtime } from '../runtime.js'
import { extensions } from '../values/extension.js'
import { PsList } from '../values/list.js'
import { PsMap } from '../values/map.js'
import { plain } from '../values/marked.js'
import { onRollback } from '../values/rollback.js'
import { ScriptError } from '../values/script-error.js'
import { toText } from '../values/text.js'
import { PsObject, type Plain, type Value } from '../values/value.js'
import { getMember, setMember } from './members.js'
import { isInterface } from './ps-type.js'
import { typeOf } from './type-registry.js'
import { blockArgument } from './types/arguments.js'
import { Cell } from './types/cell.js'
import { evaluate } from './types/script-block.js'

export type MemberKind = 'NoteProperty' | 'ScriptProperty' | 'ScriptMethod' | 'AliasProperty'

interface Additions {
  readonly members: PsMap
  /** The names of all members since the first that is no note, in the order of adding. */
  readonly order: PsMap
  typeNames?: PsList
}

const additions = new WeakMap<object, Additions>()

/** A member from `Add-Member`. A custom object's note properties are not among these: they are its map's entries. */
export class AddedMember extends PsObject {
  readonly typeName: string
  private readonly content: Cell<Value>

  constructor(
    readonly kind: MemberKind,
    readonly name: string,
    /** The value, the script, or the name that an alias stands for. */
    content: Value,
    readonly setter: Value = null,
  ) {
    super()
    this.typeName = `System.Management.Automation.PS${kind}`
    this.content = new Cell(content)
  }

  get definition(): Value {
    return this.content.value
  }

  toText(): string {
    return this.name
  }

  get(owner: Plain, runtime: Runtime): Value {
    if (this.kind === 'ScriptProperty') return this.call(owner, [], runtime) ?? null
    if (this.kind !== 'AliasProperty') return this.definition
    return followAlias(runtime, () => getMember(owner, toText(this.definition), runtime) ?? null)
  }

  set(owner: Plain, value: Value, runtime: Runtime): void {
    if (this.kind === 'NoteProperty') this.content.set(value)
    else if (this.kind === 'AliasProperty') {
      followAlias(runtime, () => setMember(owner, toText(this.definition), value, runtime))
    } else if (plain(this.setter) === null) throw new ScriptError(`the member '${this.name}' is read-only`)
    else this.call(owner, [value], runtime, this.setter)
  }

  call(owner: Plain, args: readonly Value[], runtime: Runtime, script = this.definition): Value | undefined {
    return evaluate(blockArgument(script), { args, variables: new Map([['this', owner]]) }, runtime)
  }
}

/** Adds a member, in place of any that was added under its name. */
export function addMember(target: Value, kind: MemberKind, name: string, value: Value, setter: Value = null): void {
  const owner = plain(target)
  if (typeof owner !== 'object' || owner === null) {
    throw new ScriptError('cannot add a member to a string, a number, a boolean or null', {
      hint: 'wrap it in an object, as in [pscustomobject]@{ Value = $value }',
    })
  }
  if (kind === 'ScriptProperty' || kind === 'ScriptMethod') blockArgument(value)
  if (kind === 'NoteProperty' && hasNotes(owner)) {
    additions.get(owner)?.members.delete(name)
    owner.set(name, value)
    return noteOrder(owner, name)
  }
  removeMember(owner, name)
  additionsTo(owner).members.set(name, new AddedMember(kind, name, value, setter))
  noteOrder(owner, name)
}

function noteOrder(owner: object, name: string): void {
  const order = additions.get(owner)?.order
  order?.delete(name)
  order?.set(name, null)
}

/** Puts an object's notes and other members, which are kept apart, in the order in which they were added. */
export function inAddedOrder<Item>(owner: Plain, items: Item[], nameOf: (item: Item) => Value): Item[] {
  const order = existingAdditions(owner)?.order
  return order ? items.sort((a, b) => order.indexOf(nameOf(a)) - order.indexOf(nameOf(b))) : items
}

/** Lets an object's added members show when it becomes text or data, where no runtime is at hand to run them. */
export function showAdditions(owner: Plain, runtime: Runtime): void {
  if (!hasNotes(owner) || extensions.has(owner) || addedMembers(owner).length === 0) return
  extensions.set(owner, {
    text() {
      const method = addedMember(owner, 'ToString')
      return method?.kind === 'ScriptMethod' ? toText(method.call(owner, [], runtime) ?? null) : undefined
    },
    entries(purpose) {
      const properties = addedMembers(owner).filter(({ kind }) => kind !== 'ScriptMethod')
      const computed = properties.map((member): [Plain, Value] => [
        member.name,
        purpose === 'text' && member.kind === 'ScriptProperty' ? member.typeName : member.get(owner, runtime),
      ])
      return inAddedOrder(owner, owner.entries().concat(computed), ([name]) => name)
    },
  })
  onRollback(() => extensions.delete(owner))
}

export function removeMember(owner: Plain, name: string): void {
  if (hasNotes(owner)) owner.delete(name)
  existingAdditions(owner)?.members.delete(name)
}

export function addedMember(owner: Plain, name: string): AddedMember | undefined {
  const member = existingAdditions(owner)?.members.get(name)
  return member instanceof AddedMember ? member : undefined
}

export function addedMembers(owner: Plain): AddedMember[] {
  return existingAdditions(owner)?.members.values.filter((member) => member instanceof AddedMember) ?? []
}

/** Whether this is a map whose entries are its note properties. */
export function hasNotes(owner: Plain): owner is PsMap & { kind: 'object' | 'bound' } {
  return owner instanceof PsMap && (owner.kind === 'object' || owner.kind === 'bound')
}

/** `PSTypeNames`, which a template may change to label its objects. */
export function typeNamesOf(owner: Plain): PsList {
  const type = typeOf(owner)
  const classes = (type.definition.bases ?? []).filter((name) => !isInterface(name))
  const names = new PsList([...new Set([type.fullName, ...classes, 'System.Object'])], 'List', 'System.String')
  if (typeof owner !== 'object' || owner === null) return names
  return (additionsTo(owner).typeNames ??= names)
}

export function copyAdditions(from: Plain, to: PsMap | PsList): void {
  for (const { kind, name, definition, setter } of addedMembers(from)) addMember(to, kind, name, definition, setter)
  const names = existingAdditions(from)?.typeNames
  if (names) additionsTo(to).typeNames = new PsList(names.items.slice(), names.kind, names.elementType)
}

function existingAdditions(owner: Plain): Additions | undefined {
  return typeof owner === 'object' && owner !== null ? additions.get(owner) : undefined
}

function additionsTo(owner: object): Additions {
  let found = additions.get(owner)
  if (found === undefined) {
    additions.set(owner, (found = { members: new PsMap('ordered'), order: new PsMap('ordered') }))
    onRollback(() => additions.delete(owner))
  }
  return found
}

/** Aliases may form a circle, so each counts as a call. */
function followAlias<T>(runtime: Runtime, follow: () => T): T {
  runtime.budget.enter()
  try {
    return follow()
  } finally {
    runtime.budget.leave()
  }
}
