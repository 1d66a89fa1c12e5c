import { compareText } from '../../values/compare.js'
import { PsList } from '../../values/list.js'
import { PsMap } from '../../values/map.js'
import { plain } from '../../values/marked.js'
import { describeValue, toText } from '../../values/text.js'
import type { Plain, Value } from '../../values/value.js'
import {
  addedMember,
  addedMembers,
  addMember,
  hasNotes,
  removeMember,
  showAdditions,
  typeNamesOf,
  type MemberKind,
} from '../added-members.js'
import { setMember } from '../members.js'
import { construct, findType, PsType, typeOf, unknownTypeError } from '../type-registry.js'
import { objectMethods } from '../types/object.js'
import { memberTypesType } from '../types/options.js'
import { collecting, defineCommand, named, switches, withoutNulls } from './define.js'
import type { Invocation } from './invocation.js'
import { makeObject, matchesAny } from './properties.js'

const MEMBER_KINDS: readonly MemberKind[] = ['NoteProperty', 'ScriptProperty', 'ScriptMethod', 'AliasProperty']

interface NewMember {
  readonly kind: MemberKind
  readonly name: string
  readonly value: Value
  readonly setter?: Value | undefined
}

export const addMemberCommand = defineCommand({
  name: 'Add-Member',
  summary: 'Adds a note property, an alias, a script property or a script method to an object.',
  input: 'InputObject',
  parameters: [
    { name: 'MemberType', aliases: ['Type'], position: 0 },
    ...['Name', 'Value', 'SecondValue'].map((name, at) => ({ name, position: at + 1 })),
    ...named('NotePropertyName', 'NotePropertyValue', 'NotePropertyMembers', 'TypeName', 'InputObject'),
    ...switches('Force', 'PassThru'),
  ],
  start(call) {
    call.requireInput('InputObject')
    const members = newMembersOf(call)
    const typeName = call.text('TypeName')
    return {
      process(item) {
        const owner = plain(item)
        for (const { kind, name, value, setter } of members) {
          const isTaken = (hasNotes(owner) && owner.has(name)) || addedMember(owner, name) !== undefined
          if (isTaken && !call.flag('Force')) {
            call.report(call.fault(`the object already has a member ${describeValue(name)}`, 'add -Force'))
            continue
          }
          // A member that is replaced moves to the end.
          removeMember(owner, name)
          addMember(item, kind, name, value, setter)
        }
        showAdditions(owner, call.runtime)
        if (typeName !== undefined) typeNamesOf(owner).edit().unshift(typeName)
        if (call.flag('PassThru')) call.emit(item)
      },
    }
  },
})

/** The first positional argument may be a kind of member, the name of a note, or a table of notes. */
function newMembersOf(call: Invocation): NewMember[] {
  const first = call.value('MemberType')
  const table = plain(call.value('NotePropertyMembers') ?? first ?? null)
  if (table instanceof PsMap) return table.entries().map(([key, value]) => note(toText(key), value))
  const noteName = call.text('NotePropertyName')
  if (noteName !== undefined) return [note(noteName, call.value('NotePropertyValue') ?? first ?? null)]
  if (first === undefined && call.has('TypeName')) return []
  const kind = MEMBER_KINDS.find((known) => known.toLowerCase() === toText(first ?? null).toLowerCase())
  const name = call.text('Name')
  if (kind && name) return [{ kind, name, value: call.value('Value') ?? null, setter: call.value('SecondValue') }]
  const value = call.value('NotePropertyValue') ?? call.value('Name')
  if (!kind && first !== undefined && value !== undefined && !call.has('Value')) return [note(toText(first), value)]
  throw call.fault('a name and a value are needed', `before them may come one of ${MEMBER_KINDS.join(', ')}`)
}

function note(name: string, value: Value): NewMember {
  return { kind: 'NoteProperty', name, value }
}

export const getMemberCommand = defineCommand({
  name: 'Get-Member',
  aliases: ['gm'],
  summary: 'Lists the Name, MemberType and Definition of the members of the first item of each type.',
  input: 'InputObject',
  parameters: [
    { name: 'Name', position: 0 },
    { name: 'MemberType', aliases: ['Type'] },
    ...named('View', 'InputObject'),
    ...switches('Static', 'Force'),
  ],
  start(call) {
    const kinds = memberTypesType.convert(call.value('MemberType') ?? 'All').value
    const isNamed = matchesAny(call.has('Name') ? call.texts('Name') : ['*'])
    return collecting(call, (given) => {
      const items = withoutNulls(given).map(plain)
      if (items.length === 0) call.report(call.fault('there is no object to list the members of'))
      const seen = new Set<string>()
      for (const item of items) {
        const { fullName } = typeOf(item)
        if (seen.has(fullName)) continue
        seen.add(fullName)
        for (const [kind, name] of membersOf(item, call.flag('Static'))) {
          const type = memberTypesType.convert(kind)
          if (type.value & kinds && isNamed(name)) {
            call.emit(
              makeObject({ TypeName: fullName, Name: name, MemberType: type, Definition: definitionOf(item, name) }),
            )
          }
        }
      }
    })
  },
})

/** A note's type, name and value, as in `int port=80`. Other members give only their name. */
function definitionOf(item: Plain, name: string): string {
  const value = hasNotes(item) ? item.get(name) : undefined
  if (value === undefined) return name
  if (plain(value) === null) return `object ${name}=null`
  if (value instanceof PsMap && value.kind !== 'hashtable') return `${typeOf(value).fullName} ${name}=${toText(value)}`
  const type = typeOf(value)
  return value instanceof PsList ? `${type.name} ${name}=${type.fullName}` : `${type.toText()} ${name}=${toText(value)}`
}

/** Pairs of kind and name, sorted by both. */
function membersOf(item: Plain, isStatic: boolean): (readonly [string, string])[] {
  const table = isStatic ? (item instanceof PsType ? item : typeOf(item)).statics : typeOf(item).members
  const methods = new Set([...table.methodNames, ...(isStatic ? [] : objectMethods().methodNames)])
  const notes = !isStatic && hasNotes(item) ? item.keys : undefined
  return [
    ...[...methods].map((name) => ['Method', name] as const),
    ...(notes?.map((key) => ['NoteProperty', toText(key)] as const) ??
      table.propertyNames.map((name) => ['Property', name] as const)),
    ...(isStatic ? [] : addedMembers(item)).map(({ kind, name }) => [kind, name] as const),
  ].sort((a, b) => compareText(a[0], b[0], false) || compareText(a[1], b[1], false))
}

export const newObject = defineCommand({
  name: 'New-Object',
  summary: 'Makes an object of one of the supported types.',
  parameters: [
    { name: 'TypeName', position: 0 },
    { name: 'ArgumentList', aliases: ['Args'], position: 1 },
    ...named('Property', 'ComObject'),
  ],
  start: (call) => ({
    end() {
      call.refuse(['ComObject'], 'a template can only compute text')
      const name = call.text('TypeName')
      if (name === undefined) throw call.fault('-TypeName is needed')
      const type = findType(name)
      if (!type) throw unknownTypeError(name)
      const isCustom = /^System\.Management\.Automation\.PS(?:Custom)?Object$/.test(type.fullName)
      const args = call.items('ArgumentList')
      const made = isCustom ? (args[0] ?? new PsMap('object')) : construct(type, args, call.runtime)
      const properties = plain(call.value('Property') ?? new PsMap('hashtable'))
      if (!(properties instanceof PsMap)) throw call.fault('-Property takes a hashtable')
      for (const [key, value] of properties.entries()) {
        if (isCustom) addMember(made, 'NoteProperty', toText(key), value)
        else setMember(made, toText(key), value, call.runtime)
      }
      call.emit(made)
    },
  }),
})
