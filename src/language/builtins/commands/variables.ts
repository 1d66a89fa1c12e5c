import { didYouMean } from '../../../diagnostics/suggest.js'
import type { ScopeName } from '../../runtime.js'
import { compareText } from '../../values/compare.js'
import { toItems } from '../../values/convert.js'
import { oneOrArray, PsList } from '../../values/list.js'
import { describeValue, requireText } from '../../values/text.js'
import type { Value } from '../../values/value.js'
import type { Parameter } from '../command.js'
import { collecting, defineCommand, named, switches } from './define.js'
import type { Invocation } from './invocation.js'
import { hasWildcard, makeObject, matchesAny } from './properties.js'

const NAME: Parameter = { name: 'Name', position: 0, mandatory: true }
const FILTERS = named('Scope', 'Include', 'Exclude')
const ASSIGNMENT = [
  { name: 'Value', position: 1 },
  ...named('Option', 'Description', 'Visibility'),
  ...switches('Force', 'PassThru'),
]
const QUALIFIED = /^(?:(local|script|global):)?([^]*)$/i

interface Variable {
  readonly name: string
  readonly scope: ScopeName | undefined
}

export const getVariable = defineCommand({
  name: 'Get-Variable',
  aliases: ['gv'],
  summary: 'Reads variables by a computed name or a wildcard.',
  input: 'Name',
  unrollsInput: true,
  parameters: [{ name: 'Name', position: 0 }, ...switches('ValueOnly'), ...FILTERS],
  start(call) {
    const process = (pattern: Value): void => {
      for (const { name, scope } of existing(call, requireText(pattern))) {
        const value = call.runtime.getVariable(name, scope) ?? null
        call.emit(call.flag('ValueOnly') ? value : makeObject({ Name: name, Value: value }))
      }
    }
    return { process, end: () => void (call.bound.piped || call.has('Name') || process('*')) }
  },
})

export const setVariable = defineCommand({
  name: 'Set-Variable',
  aliases: ['sv', 'set'],
  summary: 'Assigns to variables by a computed name.',
  input: 'Value',
  parameters: [NAME, ...ASSIGNMENT, ...switches('Append'), ...FILTERS],
  start: (call) =>
    collecting(call, (items) => {
      for (const pattern of call.texts('Name')) {
        for (const variable of assignable(call, pattern)) {
          const current = call.runtime.getVariable(variable.name, variable.scope) ?? null
          if (call.flag('Append')) assign(call, variable, appended(call, current, items))
          else assign(call, variable, items.length === 0 && !call.bound.piped ? current : oneOrArray(items))
        }
      }
    }),
})

export const newVariable = defineCommand({
  name: 'New-Variable',
  aliases: ['nv'],
  summary: 'Defines a variable by a computed name, unless the scope already has it.',
  input: 'Value',
  parameters: [NAME, ...ASSIGNMENT, ...named('Scope')],
  start: (call) =>
    collecting(call, (items) => {
      const variable = variableOf(call, call.text('Name') ?? '', 'local')
      const isTaken = !call.flag('Force') && call.runtime.getVariable(variable.name, variable.scope) !== undefined
      if (isTaken) call.report(call.fault(`the variable ${describeValue(variable.name)} already exists`, 'add -Force'))
      else assign(call, variable, oneOrArray(items))
    }),
})

export const clearVariable = defineCommand({
  name: 'Clear-Variable',
  aliases: ['clv'],
  summary: 'Sets variables to null.',
  parameters: [NAME, ...switches('Force', 'PassThru'), ...FILTERS],
  start: (call) => ({
    end() {
      for (const pattern of call.texts('Name')) {
        for (const variable of existing(call, pattern)) assign(call, variable, null)
      }
    },
  }),
})

export const removeVariable = defineCommand({
  name: 'Remove-Variable',
  aliases: ['rv'],
  summary: 'Deletes variables.',
  parameters: [NAME, ...switches('Force'), ...FILTERS],
  start: (call) => ({
    end() {
      for (const pattern of call.texts('Name')) {
        for (const { name, scope } of existing(call, pattern, 'local')) call.runtime.removeVariable(name, scope)
      }
    },
  }),
})

function variableOf(call: Invocation, qualified: string, usual?: ScopeName): Variable {
  const [, prefix, name = ''] = QUALIFIED.exec(qualified) ?? []
  if (name === '') throw call.fault('the name of a variable cannot be empty')
  const given = (prefix ?? call.text('Scope'))?.toLowerCase()
  if (given === undefined) return { name, scope: usual }
  if (given === 'local' || given === 'script' || given === 'global') return { name, scope: given }
  if (/^\d{1,9}$/.test(given)) return { name, scope: Number(given) }
  throw call.fault('-Scope takes Local, Script, Global or a number of scopes to go up')
}

/** The variables that a name or wildcard stands for, by name. */
function existing(call: Invocation, pattern: string, usual?: ScopeName): Variable[] {
  const { name: wanted, scope } = variableOf(call, pattern, usual)
  const known = call.runtime.variableNames(scope)
  const names = known.filter(matchesAny([wanted])).sort((a, b) => compareText(a, b, false))
  if (names.length === 0 && !hasWildcard(wanted)) {
    // Automatic variables, such as $true, are not among the known names.
    if (call.runtime.getVariable(wanted, scope) !== undefined) return [{ name: wanted, scope }]
    call.report(call.fault(`there is no variable named ${describeValue(wanted)}`, didYouMean(wanted, known)))
  }
  const isIncluded = matchesAny(call.has('Include') ? call.texts('Include') : ['*'])
  const isExcluded = matchesAny(call.texts('Exclude'))
  return names.filter((name) => isIncluded(name) && !isExcluded(name)).map((name) => ({ name, scope }))
}

/** A wildcard stands for variables that exist, and a plain name for one that need not. */
function assignable(call: Invocation, pattern: string): Variable[] {
  return hasWildcard(pattern) ? existing(call, pattern, 'local') : [variableOf(call, pattern, 'local')]
}

function appended(call: Invocation, current: Value, items: readonly Value[]): PsList {
  const earlier = toItems(current)
  call.runtime.budget.list(earlier.length + items.length)
  return new PsList(earlier.concat(items))
}

function assign(call: Invocation, { name, scope }: Variable, value: Value): void {
  if (call.flag('Force')) call.runtime.removeVariable(name, scope)
  call.runtime.setVariable(name, value, scope)
  if (/readonly|constant/i.test(call.texts('Option').join())) call.runtime.protectVariable(name, scope)
  if (call.flag('PassThru')) call.emit(makeObject({ Name: name, Value: value }))
}
