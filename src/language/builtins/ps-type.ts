import { PsObject, type Plain } from '../values/value.js'
import type { Members, Method, Property, TypeDefinition } from './type.js'

/** The name of the definition that all of `int[]`, `string[]` and their like share. */
export const ARRAY_OF = '[]'

export function isInterface(fullName: string): boolean {
  return /\.I[A-Z][a-z]\w*(?:`\d)?$/.test(fullName)
}

/** One type's members, found by name in any letter case. */
export class MemberTable<Self> {
  readonly propertyNames: string[] = []
  readonly methodNames: string[] = []
  private readonly properties = new Map<string, Property<Self>>()
  private readonly methods = new Map<string, Method<Self>>()

  constructor(members: Members<Self> = {}) {
    for (const [name, member] of Object.entries(members)) {
      // The usual spelling is a key too, which spares most look-ups a conversion to lower case.
      if ('call' in member) {
        this.methods.set(name, member).set(name.toLowerCase(), member)
        this.methodNames.push(name)
      } else {
        this.properties.set(name, member).set(name.toLowerCase(), member)
        this.propertyNames.push(name)
      }
    }
  }

  property(name: string): Property<Self> | undefined {
    return this.properties.get(name) ?? this.properties.get(name.toLowerCase())
  }

  method(name: string): Method<Self> | undefined {
    return this.methods.get(name) ?? this.methods.get(name.toLowerCase())
  }
}

/** A type as a value. */
export class PsType extends PsObject {
  readonly typeName = 'System.RuntimeType'
  /** As .NET prints it: `System.Int32[]`, ``System.Collections.Generic.List`1[System.String]``. */
  readonly fullName: string
  private memberTable: MemberTable<Plain> | undefined
  private staticTable: MemberTable<undefined> | undefined

  constructor(
    readonly definition: TypeDefinition,
    /** An array's element type, or the arguments of a generic type. */
    readonly typeArguments: readonly PsType[] = [],
  ) {
    super()
    this.fullName = this.spell(definition.name, (argument) => argument.fullName)
  }

  /** Without its namespace and type arguments. */
  get name(): string {
    if (this.elementType) return `${this.elementType.name}[]`
    return this.definition.name.slice(this.definition.name.lastIndexOf('.') + 1)
  }

  /** Undefined unless this is an array type. */
  get elementType(): PsType | undefined {
    return this.definition.name === ARRAY_OF ? this.typeArguments[0] : undefined
  }

  get members(): MemberTable<Plain> {
    return (this.memberTable ??= new MemberTable(this.definition.members))
  }

  get statics(): MemberTable<undefined> {
    return (this.staticTable ??= new MemberTable(this.definition.statics))
  }

  /** Whether it has this base type or interface, whatever the type arguments. */
  derivesFrom(name: string): boolean {
    return this.definition.bases?.includes(name) ?? false
  }

  toText(): string {
    const { accelerators, name } = this.definition
    const short = accelerators?.[0] ?? (this.typeArguments.length > 0 ? name.replace(/`\d$/, '') : name)
    return this.spell(short, (argument) => argument.toText())
  }

  override format(): string {
    return this.fullName
  }

  override equals(other: PsObject): boolean {
    return other instanceof PsType && other.fullName === this.fullName
  }

  private spell(name: string, spellArgument: (argument: PsType) => string): string {
    if (this.typeArguments.length === 0) return name
    const inner = this.typeArguments.map(spellArgument).join(',')
    return this.elementType ? `${inner}[]` : `${name}[${inner}]`
  }
}
