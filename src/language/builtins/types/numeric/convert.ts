import type { Budget } from '../../../../diagnostics/budget.js'
import type { Runtime } from '../../../runtime.js'
import { formatValue } from '../../../text/composite-format.js'
import { replaceEach } from '../../../text/replace-each.js'
import { PsChar } from '../../../values/char.js'
import { castError, toBoolean, toNumberType, toNumeric } from '../../../values/convert.js'
import { plain } from '../../../values/marked.js'
import {
  checkBigIntegerBits,
  INTEGER_WIDTHS,
  isNumeric,
  numberTypeOf,
  type FixedIntegerType,
  type Numeric,
  type NumberType,
} from '../../../values/numbers.js'
import { describeValue, toText } from '../../../values/text.js'
import type { Value } from '../../../values/value.js'
import { cast, PsType, typeNamed } from '../../type-registry.js'
import { method, type Method, type TypeDefinition } from '../../type.js'
import { charArgument, intArgument, textArgument } from '../arguments.js'
import { fromBytes, toBytes } from '../bytes.js'
import { defineEnum } from '../enums.js'
import { argumentFault, formatFault, overloadFault } from '../faults.js'
import { parseBoolean } from './boolean.js'
import { integerArgument } from './number-types.js'
import { fromBits, notANumber, outOfRange, parseStrictly } from './parse.js'

const INTEGER_TYPES: readonly FixedIntegerType[] = [
  'SByte',
  'Byte',
  'Int16',
  'UInt16',
  'Int32',
  'UInt32',
  'Int64',
  'UInt64',
]
const NUMBER_TYPES: readonly NumberType[] = [...INTEGER_TYPES, 'Single', 'Double', 'Decimal']
const BASE64_LINE = /.{76}(?=.)/g

const RADIXES = new Map([
  [2, { prefix: '0b', digits: /^\+?([01]+)$/ }],
  [8, { prefix: '0o', digits: /^\+?([0-7]+)$/ }],
  [16, { prefix: '0x', digits: /^\+?(?:0x)?([\da-f]+)$/i }],
])

export const base64OptionsType = defineEnum('System.Base64FormattingOptions', ['None', 'InsertLineBreaks'], {
  flags: true,
})

function toNumber(value: Value, type: NumberType): Numeric {
  const bare = plain(value)
  return typeof bare === 'string' ? parseStrictly(bare, type) : toNumberType(bare, type)
}

/** Undefined when the argument is a culture, or absent. */
function radixArgument(argument: Value = null): number | undefined {
  const value = plain(argument)
  if (!isNumeric(value) && typeof value !== 'string') return undefined
  const radix = intArgument(value)
  if (radix === 10 || RADIXES.has(radix)) return radix
  throw argumentFault(`the base must be 2, 8, 10 or 16, not ${radix}`)
}

function integerMethod(type: FixedIntegerType): Method<undefined> {
  return method([1, 2], (_, [value = null, radixOrCulture]) => {
    const radix = radixArgument(radixOrCulture)
    if (radix === undefined) return toNumber(value, type)
    const text = toText(value)
    const spelling = RADIXES.get(radix)
    if (!spelling) return parseStrictly(text, type)
    checkBigIntegerBits(text.length)
    const digits = spelling.digits.exec(text)?.[1]
    if (digits === undefined) throw notANumber(text, type)
    const number = fromBits(BigInt(spelling.prefix + digits), type)
    if (number === undefined) throw outOfRange(text, type)
    return number
  })
}

function toString(value: Value, radix: number | undefined): string {
  if (radix === undefined) return formatValue(value, '')
  const own = numberTypeOf(toNumeric(value))
  const type = own === 'Int32' || own === 'Int16' || own === 'Byte' ? own : own === 'SByte' ? 'Int16' : 'Int64'
  const whole = integerArgument(value, type)
  return (radix === 10 ? whole : BigInt.asUintN(INTEGER_WIDTHS[type].bits, whole)).toString(radix)
}

function toTruth(value: Value): boolean {
  const bare = plain(value)
  if (typeof bare === 'string') return parseBoolean(bare)
  if (bare === null || typeof bare === 'boolean' || isNumeric(bare)) return toBoolean(bare)
  throw castError(value, 'Boolean')
}

function changeType(value: Value, type: Value, runtime: Runtime): Value {
  const target = cast(type, typeNamed('System.Type'), runtime)
  if (!(target instanceof PsType)) throw overloadFault('the second argument of ChangeType must be a type')
  const numberType = NUMBER_TYPES.find((name) => target.fullName === `System.${name}`)
  if (numberType) return toNumber(value, numberType)
  return target.fullName === 'System.Boolean' ? toTruth(value) : cast(value, target, runtime)
}

/** The bytes that an array, an offset and a count name. */
export function bytesArguments([array = null, offset, count]: readonly Value[]): Buffer {
  return Buffer.from(toBytes(array, offset, count))
}

function toBase64(args: readonly Value[], budget: Budget): string {
  const hasOptions = args.length % 2 === 0
  const bytes = bytesArguments(hasOptions ? args.slice(0, -1) : args)
  budget.string(2 * bytes.length)
  const text = bytes.toString('base64')
  return hasOptions && base64OptionsType.convert(args.at(-1) ?? null).value ? text.replace(BASE64_LINE, '$&\r\n') : text
}

function fromBase64(argument: Value | undefined, budget: Budget): Value {
  const text = replaceEach(textArgument(argument), /[\t\n\r ]+/g, '')
  if (text.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(text)) {
    throw formatFault(
      'the text is not valid Base64',
      'it takes letters, digits, + and /, padded with = to a multiple of four',
    )
  }
  return fromBytes(Buffer.from(text, 'base64'), budget)
}

function fromHex(argument: Value | undefined, budget: Budget): Value {
  const text = textArgument(argument)
  if (text.length % 2 !== 0 || /[^\da-f]/i.test(text)) {
    throw formatFault(`${describeValue(text)} is not pairs of hexadecimal digits`)
  }
  return fromBytes(Buffer.from(text, 'hex'), budget)
}

export const convertType: TypeDefinition = {
  name: 'System.Convert',
  statics: {
    ...Object.fromEntries(INTEGER_TYPES.map((type) => [`To${type}`, integerMethod(type)])),
    ToSingle: method([1, 2], (_, [value = null]) => toNumber(value, 'Single')),
    ToDouble: method([1, 2], (_, [value = null]) => toNumber(value, 'Double')),
    ToDecimal: method([1, 2], (_, [value = null]) => toNumber(value, 'Decimal')),
    ToBoolean: method([1, 2], (_, [value = null]) => toTruth(value)),
    ToChar: method([1, 2], (_, [value]) => new PsChar(charArgument(value).charCodeAt(0))),
    ToString: method([1, 2], (_, [value = null, radix]) => toString(value, radixArgument(radix))),
    ToDateTime: method([1, 2], (_, [value = null], runtime) => cast(value, typeNamed('System.DateTime'), runtime)),
    ChangeType: method([2, 3], (_, [value = null, type = null], runtime) => changeType(value, type, runtime)),
    ToBase64String: method([1, 4], (_, args, { budget }) => toBase64(args, budget)),
    FromBase64String: method(1, (_, [text], { budget }) => fromBase64(text, budget)),
    ToHexString: method([1, 3], (_, args) => bytesArguments(args).toString('hex').toUpperCase()),
    ToHexStringLower: method([1, 3], (_, args) => bytesArguments(args).toString('hex')),
    FromHexString: method(1, (_, [text], { budget }) => fromHex(text, budget)),
  },
}
