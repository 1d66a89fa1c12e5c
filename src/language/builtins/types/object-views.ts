import type { Runtime } from '../../runtime.js'
import { wildcardMatcher } from '../../text/wildcard.js'
import { PsCollection, PsList } from '../../values/list.js'
import { PsMap } from '../../values/map.js'
import { plain } from '../../values/marked.js'
import { toText } from '../../values/text.js'
import { PsObject, type Plain, type Value } from '../../values/value.js'
import {
  AddedMember,
  addedMember,
  addedMembers,
  inAddedOrder,
  addMember,
  copyAdditions,
  hasNotes,
  removeMember,
  typeNamesOf,
  type MemberKind,
} from '../added-members.js'
import { callMethod, getMember, setMember } from '../members.js'
import { typeOf } from '../type-registry.js'
import { method, voidMethod, type TypeDefinition } from '../type.js'
import { checkArity, textArgument } from './arguments.js'
import { PsEnumerator } from './enumerator.js'
import { overloadFault } from './faults.js'
import { memberTypesType } from './options.js'

const AUTOMATION = 'System.Management.Automation'

type Family = 'Properties' | 'Methods' | 'Members'

/** `$value.PSObject`. */
export class PsObjectView extends PsObject {
  readonly typeName = `${AUTOMATION}.PSMemberSet`

  constructor(readonly target: Plain) {
    super()
  }

  toText(): string {
    return toText(this.target)
  }
}

/** `$value.PSBase`: the members of its type, which no key or added member hides. */
export class PsBaseView extends PsObject {
  readonly typeName = `${AUTOMATION}.PSInternalMemberSet`

  constructor(readonly target: Plain) {
    super()
  }

  toText(): string {
    return 'psbase'
  }
}

/** One member of one value. */
class PsMemberInfo extends PsObject {
  readonly typeName = `${AUTOMATION}.PSMemberInfo`

  constructor(
    readonly owner: Plain,
    readonly name: string,
    readonly kind: MemberKind | 'Property' | 'Method',
  ) {
    super()
  }

  get isMethod(): boolean {
    return this.kind.endsWith('Method')
  }

  /** What it holds, without running any script. */
  get content(): Value {
    const entry = hasNotes(this.owner) ? this.owner.get(this.name) : undefined
    return entry ?? addedMember(this.owner, this.name)?.definition ?? null
  }

  read(runtime: Runtime): Value {
    if (this.isMethod) return this
    return getMember(this.kind === 'Property' ? new PsBaseView(this.owner) : this.owner, this.name, runtime) ?? null
  }

  toText(): string {
    if (this.kind !== 'NoteProperty') return this.name
    if (plain(this.content) === null) return `object ${this.name}=null`
    const type = typeOf(this.content)
    return `${type.definition.accelerators?.[0] ?? type.name} ${this.name}=${type.elementType ? type.fullName : toText(this.content)}`
  }
}

/** `Properties`, `Methods` or `Members`. */
class PsMemberList extends PsObject {
  readonly typeName = `${AUTOMATION}.PSMemberInfoCollection`

  constructor(
    readonly owner: Plain,
    private readonly family: Family,
  ) {
    super()
  }

  find(name: string): PsMemberInfo | null {
    const { owner } = this
    const key = hasNotes(owner) && this.family !== 'Methods' ? owner.keys[owner.indexOf(name)] : undefined
    if (key !== undefined) return new PsMemberInfo(owner, toText(key), 'NoteProperty')
    return this.beyondNotes().find((member) => member.name.toLowerCase() === name.toLowerCase()) ?? null
  }

  toText(): string {
    return this.typeName
  }

  override enumerate(): PsMemberInfo[] {
    const keys = hasNotes(this.owner) && this.family !== 'Methods' ? this.owner.keys : []
    const notes = keys.map((key) => new PsMemberInfo(this.owner, toText(key), 'NoteProperty'))
    return inAddedOrder(this.owner, notes.concat(this.beyondNotes()), ({ name }) => name)
  }

  private beyondNotes(): PsMemberInfo[] {
    const { owner, family } = this
    const { propertyNames, methodNames } = typeOf(owner).members
    const members = [
      ...addedMembers(owner).map(({ name, kind }) => new PsMemberInfo(owner, name, kind)),
      ...(hasNotes(owner) ? [] : propertyNames).map((name) => new PsMemberInfo(owner, name, 'Property')),
      ...[...new Set([...methodNames, 'ToString', 'GetType', 'Equals'])].map(
        (name) => new PsMemberInfo(owner, name, 'Method'),
      ),
    ]
    return members.filter((member) => family === 'Members' || member.isMethod === (family === 'Methods'))
  }
}

function copyOf(target: Plain): Plain {
  if (!(target instanceof PsMap || (target instanceof PsList && target.kind === 'array'))) return target
  const copy = target instanceof PsMap ? target.copy() : new PsList(target.items.slice(), 'array', target.elementType)
  copyAdditions(target, copy)
  return copy
}

function add(owner: Plain, member: Value | undefined): void {
  if (member instanceof AddedMember) addMember(owner, member.kind, member.name, member.definition, member.setter)
  else if (member instanceof PsMemberInfo && member.kind !== 'Property' && member.kind !== 'Method') {
    addMember(owner, member.kind, member.name, member.content)
  } else throw overloadFault('this argument must be a member', "make one with [psnoteproperty]::new('name', $value)")
}

const objectViewType: TypeDefinition<PsObjectView> = {
  name: `${AUTOMATION}.PSMemberSet`,
  members: {
    BaseObject: { get: (self) => self.target },
    Members: { get: (self) => new PsMemberList(self.target, 'Members') },
    Properties: { get: (self) => new PsMemberList(self.target, 'Properties') },
    Methods: { get: (self) => new PsMemberList(self.target, 'Methods') },
    ImmediateBaseObject: { get: (self) => self.target },
    TypeNames: { get: (self) => typeNamesOf(self.target) },
    Copy: method(0, (self) => copyOf(self.target)),
  },
}

const memberListType: TypeDefinition<PsMemberList> = {
  name: `${AUTOMATION}.PSMemberInfoCollection`,
  bases: ['System.Collections.IEnumerable'],
  index: (self, name) => self.find(textArgument(name)),
  members: {
    Add: voidMethod([1, 2], (self, [member]) => add(self.owner, member)),
    Remove: voidMethod(1, (self, [name]) => removeMember(self.owner, textArgument(name))),
    Match: method([1, 2], (self, [pattern, kinds = 'All']) => {
      const matches = wildcardMatcher(textArgument(pattern), false)
      const wanted = memberTypesType.convert(kinds).value
      const isWanted = ({ name, kind }: PsMemberInfo) =>
        matches(name) && (memberTypesType.convert(kind).value & wanted) !== 0
      return new PsCollection(self.enumerate().filter(isWanted))
    }),
    GetEnumerator: method(0, (self) => new PsEnumerator(self.enumerate())),
  },
}

const memberInfoType: TypeDefinition<PsMemberInfo> = {
  name: `${AUTOMATION}.PSMemberInfo`,
  members: {
    MemberType: { get: (self) => memberTypesType.convert(self.kind) },
    IsSettable: { get: ({ kind }) => kind === 'NoteProperty' || kind === 'AliasProperty' },
    IsGettable: { get: (self) => !self.isMethod },
    Value: {
      get: (self, runtime) => self.read(runtime),
      set: (self, value, runtime) => setMember(self.owner, self.name, value, runtime),
    },
    TypeNameOfValue: { get: (self, runtime) => typeOf(self.read(runtime)).fullName },
    Name: { get: (self) => self.name },
    IsInstance: { get: ({ kind }) => kind !== 'Property' && kind !== 'Method' },
    Invoke: method([0, Infinity], (self, args, runtime) => callMethod(self.owner, self.name, args, runtime)),
  },
}

function addedMemberType(kind: MemberKind): TypeDefinition<AddedMember> {
  return {
    name: `${AUTOMATION}.PS${kind}`,
    accelerators: [`ps${kind.toLowerCase()}`],
    construct(args) {
      const [name, content = null, setter] = checkArity(`PS${kind}`, [2, 3], args)
      return new AddedMember(kind, textArgument(name), content, setter)
    },
    members: { Name: { get: (self) => self.name }, Value: { get: (self) => self.definition } },
  }
}

export const objectViewTypes: TypeDefinition[] = [
  objectViewType,
  memberListType,
  memberInfoType,
  ...(['NoteProperty', 'ScriptProperty', 'ScriptMethod', 'AliasProperty'] as const).map(addedMemberType),
]
