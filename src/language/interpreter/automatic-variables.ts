import { cast, typeNamed } from '../builtins/type-registry.js'
import { EXECUTION_CONTEXT } from '../builtins/types/execution-context.js'
import type { Runtime } from '../runtime.js'
import { PsMap } from '../values/map.js'
import type { Value } from '../values/value.js'
import type { Machine } from './machine.js'
import type { Scope } from './scope.js'

export const CONSTANTS: ReadonlyMap<string, Value> = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
])

const DEFAULTS = new Map<string, Value>([
  ...CONSTANTS,
  ['?', true],
  ['ofs', null],
  ['islinux', true],
  ['iswindows', false],
  ['ismacos', false],
  ['iscoreclr', true],
  ['psedition', 'Core'],
  ['psculture', ''],
  ['psuiculture', ''],
  ['erroractionpreference', 'Stop'],
  ['warningpreference', 'Continue'],
  ['progresspreference', 'Continue'],
  ['verbosepreference', 'SilentlyContinue'],
  ['debugpreference', 'SilentlyContinue'],
  ['informationpreference', 'SilentlyContinue'],
  ['whatifpreference', false],
])

/** What a name gives when neither code nor a binding has defined it. */
export function automaticVariable(key: string, scope: Scope, m: Machine): Value | undefined {
  switch (key) {
    case 'binding':
      return scope.chain().find((each) => each.bindings)?.bindings
    case 'error':
      return m.errors
    case 'executioncontext':
      return EXECUTION_CONTEXT
    case 'psversiontable':
      return versionTable(m)
    case 'psboundparameters':
      return new PsMap('hashtable')
    case 'psscriptroot':
      return folderOf(m.span.source.file ?? '')
    case 'pscommandpath':
      return m.span.source.file ?? ''
    default:
      return DEFAULTS.get(key)
  }
}

function versionTable(runtime: Runtime): Value {
  return PsMap.of('hashtable', [
    ['PSVersion', cast('7.6.0', typeNamed('semver'), runtime)],
    ['PSEdition', 'Core'],
    ['Platform', 'Unix'],
    ['OS', 'Linux'],
  ])
}

function folderOf(file: string): string {
  const end = Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\'))
  return end === -1 ? '.' : file.slice(0, end)
}
