import { RenderError } from '../../../diagnostics/error.js'
import type { Emit, Runtime } from '../../runtime.js'
import { itemsOf, toBoolean, toInt32, toItems } from '../../values/convert.js'
import { plain } from '../../values/marked.js'
import { ScriptBlock } from '../../values/script-block.js'
import { ScriptError } from '../../values/script-error.js'
import { describeValue, requireText, toText } from '../../values/text.js'
import type { Value } from '../../values/value.js'
import type { CommandCall } from '../command.js'

const QUIET = /^(?:silentlycontinue|ignore|0|4)$/i

/** One use of a command: its arguments as the types it needs, and its ways to answer. */
export class Invocation {
  readonly runtime: Runtime
  readonly emit: Emit

  constructor(
    readonly command: string,
    readonly bound: CommandCall,
  ) {
    this.runtime = bound.runtime
    this.emit = bound.emit
  }

  has(name: string): boolean {
    return this.bound.args.has(name)
  }

  value(name: string): Value | undefined {
    return this.bound.args.get(name)
  }

  flag(name: string): boolean {
    return toBoolean(this.value(name) ?? false)
  }

  items(name: string): readonly Value[] {
    return toItems(this.value(name) ?? null)
  }

  /** Something made from each item of a parameter. */
  mapItems<Made>(name: string, make: (item: Value) => Made): Made[] {
    return this.items(name).map((item) => {
      this.runtime.budget.step()
      return make(item)
    })
  }

  text(name: string): string | undefined {
    const value = this.value(name)
    return value === undefined ? undefined : requireText(value)
  }

  texts(name: string): string[] {
    return this.mapItems(name, (item) => requireText(item))
  }

  character(name: string): string | undefined {
    const text = this.text(name)
    if (text === undefined || text.length === 1) return text
    throw this.fault(`-${name} takes one character`)
  }

  integer(name: string, lowest = 0, highest = Infinity): number | undefined {
    const value = this.value(name)
    if (value === undefined) return undefined
    const integer = toInt32(value)
    if (integer >= lowest && integer <= highest) return integer
    throw this.fault(`-${name} must be ${integer < lowest ? `at least ${lowest}` : `at most ${highest}`}`)
  }

  /** One of a set of words, in any letter case, and cut short if that leaves no doubt. */
  choice<Word extends string>(name: string, words: readonly Word[]): Word | undefined {
    const typed = this.text(name)?.toLowerCase()
    if (typed === undefined) return undefined
    const candidates = words.filter((word) => word.toLowerCase().startsWith(typed))
    const word = candidates.length === 1 ? candidates[0] : candidates.find(({ length }) => length === typed.length)
    if (word !== undefined) return word
    throw this.fault(`-${name} takes one of ${words.join(', ')}`)
  }

  block(name: string): ScriptBlock | undefined {
    return this.asBlock(name, this.value(name) ?? null)
  }

  asBlock(name: string, value: Value): ScriptBlock | undefined {
    const block = plain(value)
    if (block === null || block instanceof ScriptBlock) return block ?? undefined
    throw this.fault(`-${name} takes a script block, not ${describeValue(value)}`, 'put the code in braces')
  }

  /** Which of these parameters was given, where only one may be. */
  oneOf<Name extends string>(names: readonly Name[]): Name | undefined {
    const [first, second] = names.filter((name) => this.has(name) && this.value(name) !== false)
    if (second !== undefined) throw this.fault(`-${first} and -${second} cannot be used together`)
    return first
  }

  /** For a parameter that is mandatory unless a pipeline feeds the command. */
  requireInput(name: string): void {
    if (!this.bound.piped && !this.has(name)) throw this.fault(`-${name} or pipeline input is needed`)
  }

  /** Refuses parameters that lie outside the supported subset. */
  refuse(names: readonly string[], hint: string): void {
    const name = names.find((candidate) => this.has(candidate))
    if (name !== undefined) throw new RenderError('unsupported', `${this.command} -${name} is not supported`, { hint })
  }

  /** Emits a list item by item, and anything else as it is. */
  emitItems(value: Value): void {
    for (const item of itemsOf(value) ?? [value]) {
      this.runtime.budget.step()
      this.emit(item)
    }
  }

  fault(message: string, hint?: string, exceptionType = 'System.ArgumentException'): ScriptError {
    return new ScriptError(`${this.command}: ${message}`, { hint, exceptionType })
  }

  /** What PowerShell would print and go on from. Here it stops the render, unless the author asked to go on. */
  report(error: ScriptError): void {
    if (QUIET.test(this.action('Error'))) return
    if (!/^continue$/i.test(toText(this.value('ErrorAction') ?? null))) throw error
    this.runtime.warn('template', error.message, error.hint)
  }

  warn(message: string, hint?: string): void {
    const action = this.action('Warning')
    if (/^stop$/i.test(action)) throw new ScriptError(message, { hint })
    if (!QUIET.test(action)) this.runtime.warn('template', message, hint)
  }

  action(stream: 'Error' | 'Warning'): string {
    return toText(this.value(`${stream}Action`) ?? this.runtime.getVariable(`${stream}ActionPreference`) ?? null)
  }
}
