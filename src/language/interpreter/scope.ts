import type { PsMap } from '../values/map.js'
import { toText } from '../values/text.js'
import type { Value } from '../values/value.js'
import type { UserFunction } from './code.js'
import type { Machine } from './machine.js'

/** Converts and validates what is assigned to a typed variable. */
export type Constraint = (value: Value, m: Machine) => Value

export interface Slot {
  readonly name: string
  /** Undefined for a binding that code has removed. */
  value: Value | undefined
  constraint: Constraint | undefined
}

/** Variables and functions, by lower-case name. A scope sees those of the scopes that called it. */
export class Scope {
  readonly slots = new Map<string, Slot>()
  functions: Map<string, UserFunction> | undefined = undefined
  /** The command that each alias stands for. */
  aliases: Map<string, string> | undefined = undefined
  readonly global: Scope
  script: Scope

  /** `bindings` are read in place, under the variables that code assigns here. */
  constructor(
    readonly parent: Scope | undefined,
    readonly bindings?: PsMap,
    readonly safe: boolean = parent?.safe ?? false,
  ) {
    this.global = parent?.global ?? this
    this.script = parent?.script ?? this
  }

  /** The value of a variable of this scope or of one that it sees. */
  find(key: string, name: string): Value | undefined {
    let value = this.findHere(key, name)
    for (let scope = this.parent; value === undefined && scope; scope = scope.parent) value = scope.findHere(key, name)
    return value
  }

  findHere(key: string, name: string): Value | undefined {
    const slot = this.slots.get(key)
    return slot === undefined ? this.bindings?.get(name) : slot.value
  }

  /** Gives the value as it was stored, after the variable's constraint. */
  assign(key: string, name: string, value: Value, m: Machine): Value {
    const slot = this.slots.get(key)
    if (slot === undefined) return this.declare(key, name, value)
    return (slot.value = slot.constraint ? slot.constraint(value, m) : value)
  }

  declare(key: string, name: string, value: Value, constraint?: Constraint): Value {
    this.slots.set(key, { name, value, constraint })
    return value
  }

  remove(key: string, name: string): boolean {
    if (this.findHere(key, name) === undefined) return false
    this.slots.set(key, { name, value: undefined, constraint: undefined })
    return true
  }

  /** Declares a variable, and gives the function that puts back what it hid. */
  lend(key: string, value: Value): () => void {
    const hidden = this.slots.get(key)
    this.declare(key, key, value)
    return () => void (hidden ? this.slots.set(key, hidden) : this.slots.delete(key))
  }

  namesHere(): string[] {
    const bound = this.bindings?.keys.map((key) => toText(key)) ?? []
    const assigned = [...this.slots.values()].filter((slot) => slot.value !== undefined).map((slot) => slot.name)
    return [...bound.filter((name) => !this.slots.has(name.toLowerCase())), ...assigned]
  }

  /** This scope and those that it sees, nearest first. */
  chain(): Scope[] {
    const scopes: Scope[] = [this]
    for (let scope = this.parent; scope; scope = scope.parent) scopes.push(scope)
    return scopes
  }

  visibleNames(): string[] {
    const names = this.chain().flatMap((scope) => scope.namesHere())
    return [...new Map(names.map((name) => [name.toLowerCase(), name])).values()]
  }

  /** Whether the user gave a binding of this name, which an automatic variable should then leave visible. */
  isBound(name: string): boolean {
    return this.chain().some((scope) => scope.bindings?.has(name))
  }

  defineFunction(definition: UserFunction): void {
    ;(this.functions ??= new Map()).set(definition.name.toLowerCase(), definition)
  }

  defineAlias(alias: string, command: string): void {
    ;(this.aliases ??= new Map()).set(alias.toLowerCase(), command)
  }

  /** A function, or the name that an alias stands for. */
  findCommand(key: string): UserFunction | string | undefined {
    let found = this.aliases?.get(key) ?? this.functions?.get(key)
    for (let scope = this.parent; found === undefined && scope; scope = scope.parent) {
      found = scope.aliases?.get(key) ?? scope.functions?.get(key)
    }
    return found
  }

  /** Takes copies of another scope's own variables and commands. Its own bindings win over them. */
  copyFrom(other: Scope): this {
    for (const [key, slot] of other.slots) if (!this.bindings?.has(key)) this.slots.set(key, { ...slot })
    this.functions = other.functions && new Map(other.functions)
    this.aliases = other.aliases && new Map(other.aliases)
    return this
  }
}
