import { addMember } from '../builtins/members.js'
import { scriptErrorOf } from '../builtins/types/errors.js'
import type { Emit } from '../runtime.js'
import { toBoolean } from '../values/convert.js'
import { PsMap } from '../values/map.js'
import { ScriptBlock } from '../values/script-block.js'
import type { Value } from '../values/value.js'
import type { CallShape } from './activation.js'
import { discard, unroll } from './flow.js'

/** A method of `$PSCmdlet`, in the form that `Add-Member` gives methods. */
export class NativeBlock extends ScriptBlock {
  constructor(readonly run: (args: readonly Value[]) => Value | undefined) {
    super()
  }

  toText(): string {
    return ''
  }
}

/** `$MyInvocation` */
export function callerInfo({ name, piped }: CallShape, bound: PsMap): PsMap {
  return PsMap.of('object', [
    ['MyCommand', PsMap.of('object', [['Name', name]])],
    ['InvocationName', name],
    ['BoundParameters', bound],
    ['ExpectingInput', piped],
  ])
}

/** `$PSCmdlet`. With -WhatIf the call is a trial. */
export function cmdletObject(set: string, invocation: PsMap, emit: Emit, isTrial: boolean): PsMap {
  const cmdlet = PsMap.of('object', [
    ['ParameterSetName', set],
    ['MyInvocation', invocation],
  ])
  const add = (names: string, run: NativeBlock['run']): void => {
    for (const name of names.split(' ')) addMember(cmdlet, 'ScriptMethod', name, new NativeBlock(run))
  }
  add('ShouldProcess ShouldContinue', () => !isTrial)
  add('WriteVerbose WriteDebug', discard)
  add('WriteObject', ([value = null, each = false]) => void (toBoolean(each) ? unroll(value, emit) : emit(value)))
  add('ThrowTerminatingError WriteError', ([record = null]) => {
    throw scriptErrorOf(record)
  })
  return cmdlet
}
