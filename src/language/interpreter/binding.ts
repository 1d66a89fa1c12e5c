import { didYouMean } from '../../diagnostics/suggest.js'
import { isInstance } from '../builtins/type-registry.js'
import { PsList } from '../values/list.js'
import { ScriptError } from '../values/script-error.js'
import { describeValue, requireText } from '../values/text.js'
import type { Value } from '../values/value.js'
import { ParameterWord, type Argument } from './arguments.js'
import type { Formal, Signature, Usage } from './signature.js'

export function bindingFault(message: string, hint?: string): ScriptError {
  return new ScriptError(message, { exceptionType: 'System.Management.Automation.ParameterBindingException', hint })
}

interface Unbound {
  readonly value: Value
  /** False for an unknown `-Name` and the value after it. */
  readonly byPosition: boolean
}

/** Gives the arguments of one call to parameters: by name, then by position, then as the remainder. */
export class Binding {
  values = new Map<Formal, Value>()
  /** What no parameter took: `$args`. */
  rest: Value[] = []
  /** The parameter sets that fit what is bound so far. */
  sets: readonly string[]

  constructor(
    readonly command: string,
    readonly signature: Signature,
  ) {
    this.sets = signature.sets
  }

  bind(args: readonly Argument[]): this {
    const unbound = this.bindNamed(args)
    let next = 0
    for (const { value, byPosition } of unbound) {
      let formal: Formal | undefined
      while (byPosition && !formal && next < this.signature.positions.length) formal = this.takerAt(next++, value)
      if (formal) this.set(formal, value)
      else this.rest.push(value)
    }
    if (this.rest.length > 0 && this.signature.isAdvanced) this.bindRemaining()
    return this
  }

  copy(): Binding {
    const copy = new Binding(this.command, this.signature)
    copy.values = new Map(this.values)
    copy.sets = this.sets
    return copy
  }

  set(formal: Formal, value: Value): void {
    this.values.set(formal, value)
    if (this.signature.sets.length === 1 || formal.usages.some((usage) => usage.set === undefined)) return
    this.sets = this.sets.filter((set) => formal.usages.some((usage) => usage.set === set))
    if (this.sets.length === 0) {
      throw bindingFault(`${this.command} cannot take -${formal.name} with its other arguments`)
    }
  }

  /** The parameters without a value that have such a usage in a set that still fits. */
  open(test: (usage: Usage) => boolean | undefined, sets = this.sets): Formal[] {
    return this.signature.declared.filter(
      (formal) =>
        !this.values.has(formal) &&
        formal.usages.some((usage) => test(usage) && (usage.set === undefined || sets.includes(usage.set))),
    )
  }

  /** The parameter set of this call. While `awaitsInput`, the pipeline may still give what is mandatory. */
  chooseSet(awaitsInput: boolean): string {
    const lacking = (set: string): Formal[] =>
      this.open((usage) => usage.mandatory && !(awaitsInput && (usage.byValue || usage.byPropertyName)), [set])
    const complete = this.sets.filter((set) => lacking(set).length === 0)
    const candidates = complete.length > 0 ? complete : this.sets
    const only = candidates.length === 1 || awaitsInput ? candidates[0] : undefined
    const chosen = candidates.find((set) => set === this.signature.defaultSet) ?? only
    if (chosen === undefined) {
      throw bindingFault(`these arguments fit several parameter sets of ${this.command}: ${candidates.join(', ')}`)
    }
    const [needed] = lacking(chosen)
    if (needed) throw bindingFault(`${this.command} needs a value for -${needed.name}`)
    return chosen
  }

  private bindNamed(args: readonly Argument[]): Unbound[] {
    const unbound: Unbound[] = []
    let splatted: [Formal, Value][] | undefined
    for (let at = 0, argument = args[0]; argument; argument = args[++at]) {
      const { name, value } = argument
      const formal = name === undefined ? undefined : this.find(name)
      const following = value === undefined ? args[at + 1] : undefined
      if (name === undefined) {
        unbound.push({ value: value ?? null, byPosition: true })
      } else if (!formal) {
        unbound.push({ value: new ParameterWord(name, value !== undefined), byPosition: false })
        const own = following && following.name === undefined ? args[++at]?.value : value
        if (own !== undefined) unbound.push({ value: own, byPosition: false })
      } else if (argument.splatted) {
        ;(splatted ??= []).push([formal, value ?? null])
      } else {
        if (this.values.has(formal)) throw bindingFault(`${this.command} is given -${formal.name} twice`)
        if (value !== undefined || formal.isSwitch) this.set(formal, value === undefined ? true : value)
        else this.set(formal, this.valueFor(formal, args[++at]))
      }
    }
    for (const [formal, value] of splatted ?? []) if (!this.values.has(formal)) this.set(formal, value)
    if (this.signature.isAdvanced) this.refuseUnknownNames(unbound)
    return unbound
  }

  /** A `-word` that names no parameter may be the value of the parameter before it. */
  private valueFor(formal: Formal, next: Argument | undefined): Value {
    if (next?.name === undefined && next?.value !== undefined) return next.value
    if (next?.name !== undefined && next.value === undefined && !this.find(next.name)) return `-${next.name}`
    throw bindingFault(`-${formal.name} of ${this.command} needs a value after it`)
  }

  /** By its name, an alias, or the start of either. Declared parameters win a tie with the common ones. */
  private find(name: string): Formal | undefined {
    const key = name.toLowerCase()
    const { byName, declared } = this.signature
    const exact = byName.get(key)
    if (exact) return exact
    const started = [...new Set([...byName].filter(([each]) => each.startsWith(key)).map(([, formal]) => formal))]
    const own = started.filter((formal) => declared.includes(formal))
    const candidates = own.length > 0 ? own : started
    if (candidates.length <= 1) return candidates[0]
    const names = candidates.map((formal) => `-${formal.name}`).join(', ')
    throw bindingFault(`-${name} could mean several parameters of ${this.command}`, `write one of ${names}`)
  }

  private refuseUnknownNames(unbound: readonly Unbound[]): void {
    const word = unbound.find(({ byPosition }) => !byPosition)?.value
    if (!(word instanceof ParameterWord) || this.open((usage) => usage.remaining).length > 0) return
    const names = this.signature.declared.map((formal) => formal.name)
    const listed = names.length > 0 ? `it takes ${names.map((name) => `-${name}`).join(', ')}` : undefined
    throw bindingFault(`${this.command} has no parameter -${word.name}`, didYouMean(word.name, names, '-') ?? listed)
  }

  /** Where parameter sets share a position, the value's type decides, and then the default set. */
  private takerAt(index: number, value: Value): Formal | undefined {
    const { positions, defaultSet } = this.signature
    const candidates = this.open((usage) => usage.position === positions[index] && !usage.remaining)
    if (candidates.length <= 1) return candidates[0]
    const typed = candidates.filter(({ type }) => !type || isInstance(value, type))
    const best = typed.length > 0 ? typed : candidates
    return best.find(({ usages }) => usages.some((usage) => usage.set === defaultSet)) ?? best[0]
  }

  private bindRemaining(): void {
    const [formal] = this.open((usage) => usage.remaining)
    const [first = null] = this.rest
    if (!formal) {
      const hint = 'put an expression in parentheses, and quote text that holds spaces'
      throw bindingFault(`${this.command} has no parameter left for ${describeValue(first)}`, hint)
    }
    const list = this.rest.length === 1 && first instanceof PsList ? first : new PsList(this.rest, 'List')
    this.set(formal, formal.type?.fullName === 'System.String' ? requireText(list) : list)
    this.rest = []
  }
}
