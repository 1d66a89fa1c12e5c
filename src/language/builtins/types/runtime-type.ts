import { castError } from '../../values/convert.js'
import { PsList } from '../../values/list.js'
import { plain } from '../../values/marked.js'
import type { Value } from '../../values/value.js'
import { isInterface, PsType } from '../ps-type.js'
import { findType, isAssignable, isInstance, typeNamed } from '../type-registry.js'
import { method, type TypeDefinition } from '../type.js'
import { attempt, intArgument, textArgument } from './arguments.js'
import { EnumType, PsEnum } from './enums.js'
import { argumentFault } from './faults.js'
import { referenceArgument } from './reference.js'

const PRIMITIVE = /^System\.(?:Boolean|Char|S?Byte|U?Int\d\d|Single|Double)$/

export function typeArgument(argument: Value = null): PsType {
  const value = plain(argument)
  const type = typeof value === 'string' ? findType(value) : value
  if (type instanceof PsType) return type
  throw castError(argument, 'a type')
}

function baseOf(type: PsType): PsType | null {
  if (type.fullName === 'System.Object' || isInterface(type.definition.name)) return null
  const [nearest] = type.definition.bases ?? []
  return typeNamed(nearest === undefined || isInterface(nearest) ? 'System.Object' : nearest)
}

function enumArgument(argument: Value | undefined): EnumType {
  const { definition } = typeArgument(argument)
  if (definition instanceof EnumType) return definition
  throw argumentFault(`[${definition.name}] is not an enumeration`)
}

function namesOf(type: Value | undefined): PsList {
  return new PsList(
    enumArgument(type).entries.map(([name]) => name),
    'array',
    'System.String',
  )
}

function valuesOf(type: Value | undefined): PsList {
  const enumeration = enumArgument(type)
  return new PsList(
    enumeration.entries.map(([, value]) => enumeration.of(value)),
    'array',
    enumeration.name,
  )
}

/** Unlike a cast, this takes whole names only, and minds their case unless told not to. */
function parseEnum([type, given, ignoreCase]: readonly Value[]): PsEnum {
  const enumeration = enumArgument(type)
  const text = textArgument(given)
  const fold = (name: string) => (plain(ignoreCase ?? null) === true ? name.toLowerCase() : name)
  const isMember = (part: string) => enumeration.entries.some(([name]) => fold(name) === fold(part.trim()))
  const value = /^\s*[+-]?\d+\s*$/.test(text) || text.split(',').every(isMember) ? enumeration.read(text) : undefined
  if (value === undefined) throw argumentFault(`[${enumeration.name}] has no member of that name`)
  return enumeration.of(value)
}

const runtimeType: TypeDefinition<PsType> = {
  name: 'System.RuntimeType',
  bases: ['System.Type'],
  members: {
    Name: { get: (self) => self.name },
    FullName: { get: (self) => self.fullName },
    Namespace: { get: (self) => self.fullName.replace(/\[.*/, '').replace(/\.[^.]*$/, '') },
    BaseType: { get: baseOf },
    IsArray: { get: (self) => self.elementType !== undefined },
    IsEnum: { get: (self) => self.definition instanceof EnumType },
    IsValueType: { get: (self) => self.derivesFrom('System.ValueType') },
    IsClass: { get: (self) => !self.derivesFrom('System.ValueType') && !isInterface(self.definition.name) },
    IsPrimitive: { get: (self) => PRIMITIVE.test(self.fullName) },
    IsGenericType: { get: (self) => self.name.includes('`') },
    GenericTypeArguments: { get: (self) => new PsList(self.elementType ? [] : [...self.typeArguments]) },
    GetElementType: method(0, (self) => self.elementType ?? null),
    GetEnumNames: method(0, namesOf),
    GetEnumValues: method(0, valuesOf),
    IsAssignableFrom: method(1, (self, [other]) => isAssignable(typeArgument(other), self)),
    IsAssignableTo: method(1, (self, [other]) => isAssignable(self, typeArgument(other))),
    IsSubclassOf: method(1, (self, [other]) => self.derivesFrom(typeArgument(other).fullName)),
    IsInstanceOfType: method(1, (self, [value = null]) => isInstance(value, self)),
  },
}

const enumType: TypeDefinition = {
  name: 'System.Enum',
  bases: ['System.ValueType'],
  statics: {
    GetNames: method(1, (_, [type]) => namesOf(type)),
    GetValues: method(1, (_, [type]) => valuesOf(type)),
    GetName: method(2, (_, [type, value]) => {
      return enumArgument(type).entries.find(([, member]) => member === intArgument(value))?.[0] ?? null
    }),
    IsDefined: method(2, (_, [type, given = null]) => {
      const value = plain(given)
      return enumArgument(type).entries.some((entry) =>
        entry.includes(typeof value === 'string' ? value : intArgument(value)),
      )
    }),
    Parse: method([2, 3], (_, args) => parseEnum(args)),
    TryParse: method([3, 4], (_, args) => {
      const parsed = attempt(() => parseEnum(args.slice(0, -1)))
      referenceArgument(args.at(-1)).set(parsed ?? null)
      return parsed !== undefined
    }),
    ToObject: method(2, (_, [type, value]) => enumArgument(type).of(intArgument(value))),
  },
}

export const typeTypes: TypeDefinition[] = [
  runtimeType,
  enumType,
  {
    name: 'System.Type',
    accelerators: ['type'],
    convert: (value) => (plain(value) === null ? value : typeArgument(value)),
  },
]
