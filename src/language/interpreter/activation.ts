import { RenderError } from '../../diagnostics/error.js'
import { PsEnumerator } from '../builtins/types/enumerator.js'
import { toBoolean } from '../values/convert.js'
import { PsList } from '../values/list.js'
import { PsMap } from '../values/map.js'
import type { Value } from '../values/value.js'
import type { Argument } from './arguments.js'
import { Binding } from './binding.js'
import { callerInfo, cmdletObject } from './call-objects.js'
import type { Code } from './code.js'
import { discard, RETURN, type Executor } from './flow.js'
import type { Frame, Machine } from './machine.js'
import { bindInput, declareDefault, declareGiven, declarePreference, readWord } from './parameter-values.js'

/** One stage of a running pipeline. */
export interface Receiver {
  begin(): void
  process(item: Value): void
  end(): void
  /** Runs last, whether or not the pipeline got to its end. */
  clean?(): void
}

/** Runs code in a frame, until its end or a `return`. A call counts as depth; a loop's block does not. */
export function runIn(m: Machine, frame: Frame, body: Executor, isCall: boolean): void {
  const { frame: outer, span } = m
  if (isCall) m.budget.enter()
  else m.budget.step()
  m.frame = frame
  try {
    const jump = body(m, frame.result)
    if (jump !== undefined && jump !== RETURN) throw jump
  } catch (error) {
    if (error !== RETURN) throw m.noted(error)
  } finally {
    m.frame = outer
    m.span = span
    if (isCall) m.budget.leave()
  }
}

export interface CallShape {
  readonly name: string
  readonly args: readonly Argument[]
  readonly piped: boolean
  /** A built-in runs the block as part of its caller's code, so a binding named `args` stays visible. */
  readonly inline: boolean
}

/** One call of a function or a script block, from binding its parameters to its last section. */
export class Activation implements Receiver {
  private readonly binding: Binding
  private readonly bound = new PsMap('hashtable')
  private readonly input: Value[] = []
  private cmdlet: PsMap | undefined
  /** The binding with the last item of the pipeline, whose values the next item must not inherit. */
  private current: Binding

  constructor(
    private readonly m: Machine,
    private readonly code: Code,
    private readonly frame: Frame,
    private readonly call: CallShape,
  ) {
    this.current = this.binding = new Binding(call.name, code.signature).bind(call.args)
  }

  begin(): void {
    runIn(this.m, this.frame, () => this.declareVariables(), true)
    if (this.code.begin) runIn(this.m, this.frame, this.code.begin, true)
  }

  process(item: Value): void {
    const { m, code, frame } = this
    if (code.signature.isAdvanced) runIn(m, frame, () => this.bindItem(item), false)
    if (!code.process) {
      m.budget.list(this.input.length + 1, 1)
      if (code.mentions.has('input')) this.input.push(item)
      return
    }
    frame.item = item
    this.declareInput([item])
    runIn(m, frame, code.process, true)
  }

  end(): void {
    const { m, code, frame } = this
    if (code.process && !this.call.piped) {
      if (!this.call.inline) frame.item = null
      runIn(m, frame, code.process, true)
    }
    this.declareInput(this.input)
    if (code.end) runIn(m, frame, code.end, true)
  }

  clean(): void {
    const { clean } = this.code
    if (clean) runIn(this.m, this.frame, (m) => clean(m, discard), true)
  }

  private declareVariables(): undefined {
    const { m, code, binding, call } = this
    const set = binding.chooseSet(call.piped)
    const { declared } = code.signature
    this.declareAutomatic(set)
    for (const [formal, value] of binding.values) {
      const parameter = declared.find((each) => each === formal)
      this.bound.set(formal.name, parameter ? declareGiven(m, binding, parameter, value) : value)
      if (!parameter) declarePreference(m, formal.name, value)
    }
    for (const parameter of declared) if (!binding.values.has(parameter)) declareDefault(m, parameter)
  }

  private declareAutomatic(set: string): void {
    const { binding, call, bound } = this
    const { scope, result } = this.frame
    const { mentions, signature } = this.code
    const isPartOfCaller = call.inline && call.args.length === 0
    if (mentions.has('args') && !(isPartOfCaller && scope.find('args', 'args') !== undefined)) {
      scope.declare('args', 'args', new PsList(binding.rest.map((value) => readWord(value))))
    }
    if (isPartOfCaller && signature.declared.length === 0) return
    if (mentions.has('psboundparameters')) scope.declare('psboundparameters', 'PSBoundParameters', bound)
    if (mentions.has('myinvocation')) scope.declare('myinvocation', 'MyInvocation', callerInfo(call, bound))
    if (mentions.has('pscmdlet') && signature.isAdvanced) {
      const isTrial = [...binding.values].some(([{ name }, value]) => name === 'WhatIf' && toBoolean(value))
      this.cmdlet = cmdletObject(set, callerInfo(call, bound), result, isTrial)
      scope.declare('pscmdlet', 'PSCmdlet', this.cmdlet)
    }
  }

  private declareInput(items: readonly Value[]): void {
    const { scope } = this.frame
    const { piped, inline } = this.call
    if (!this.code.mentions.has('input') || this.code.signature.byName.has('input')) return
    if (piped || !(inline || scope.isBound('input'))) scope.declare('input', 'input', new PsEnumerator(items))
  }

  private bindItem(item: Value): undefined {
    const { m, binding, current: previous } = this
    this.current = bindInput(m, binding, item)
    for (const parameter of this.code.signature.declared) {
      const value = binding.values.has(parameter) ? undefined : this.current.values.get(parameter)
      if (value !== undefined) {
        this.bound.set(parameter.name, declareGiven(m, binding, parameter, value))
      } else if (previous.values.has(parameter) && !binding.values.has(parameter)) {
        this.bound.delete(parameter.name)
        declareDefault(m, parameter)
      }
    }
    const set = this.current.chooseSet(false)
    this.cmdlet?.set('ParameterSetName', set)
  }
}

/** After a limit or a refusal no more of the template's code runs, not even a `finally` or a `clean` block. */
export function allowsCleaning(error: unknown): boolean {
  return !(error instanceof RenderError || error instanceof RangeError)
}

/** Runs a stage that has no other before or after it. */
export function runAlone(stage: Receiver): undefined {
  try {
    stage.begin()
    stage.end()
  } catch (error) {
    if (allowsCleaning(error)) stage.clean?.()
    throw error
  }
  stage.clean?.()
}
