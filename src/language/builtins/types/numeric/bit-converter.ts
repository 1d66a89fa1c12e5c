import { replaceEach } from '../../../text/replace-each.js'
import { PsChar } from '../../../values/char.js'
import { toDouble, toNumeric } from '../../../values/convert.js'
import { plain } from '../../../values/marked.js'
import { bigIntOf, INTEGER_WIDTHS, integerTypeOf, isInteger, makeInteger, PsSingle } from '../../../values/numbers.js'
import { describeValue } from '../../../values/text.js'
import { PsDouble, type Value } from '../../../values/value.js'
import { method, type Method, type TypeDefinition } from '../../type.js'
import { fromBytes } from '../bytes.js'
import { overloadFault } from '../faults.js'
import { bytesArguments } from './convert.js'
import { integerArgument } from './number-types.js'

function reader(size: number, read: (bytes: Buffer) => Value): Method<undefined> {
  return method([1, 2], (_, [array = null, offset = 0]) => read(bytesArguments([array, offset, size])))
}

function bytesOf(argument: Value): Buffer {
  const value = plain(argument)
  if (typeof value === 'boolean') return Buffer.of(Number(value))
  const number = value instanceof PsChar ? makeInteger('UInt16', BigInt(value.code)) : toNumeric(value)
  const bytes = Buffer.alloc(8)
  if (number instanceof PsSingle) return bytes.subarray(0, bytes.writeFloatLE(number.value))
  if (number instanceof PsDouble) return bytes.subarray(0, bytes.writeDoubleLE(number.value))
  const type = isInteger(number) ? integerTypeOf(number) : 'BigInteger'
  if (!isInteger(number) || type === 'BigInteger') {
    throw overloadFault(`GetBytes cannot take ${describeValue(value)}, as it has no fixed width`)
  }
  bytes.writeBigUInt64LE(BigInt.asUintN(64, bigIntOf(number)))
  return bytes.subarray(0, Math.max(2, INTEGER_WIDTHS[type].bits / 8))
}

export const bitConverterType: TypeDefinition = {
  name: 'System.BitConverter',
  statics: {
    IsLittleEndian: { get: () => true },
    GetBytes: method(1, (_, [value = null], { budget }) => fromBytes(bytesOf(value), budget)),
    ToString: method([1, 3], (_, args, { budget }) => {
      const bytes = bytesArguments(args)
      budget.list(bytes.length)
      return replaceEach(bytes.toString('hex').toUpperCase(), /..(?=.)/g, (byte) => `${byte}-`)
    }),
    ToBoolean: reader(1, (bytes) => bytes.readUInt8() !== 0),
    ToChar: reader(2, (bytes) => new PsChar(bytes.readUInt16LE())),
    ToInt16: reader(2, (bytes) => makeInteger('Int16', BigInt(bytes.readInt16LE()))),
    ToUInt16: reader(2, (bytes) => makeInteger('UInt16', BigInt(bytes.readUInt16LE()))),
    ToInt32: reader(4, (bytes) => bytes.readInt32LE()),
    ToUInt32: reader(4, (bytes) => makeInteger('UInt32', BigInt(bytes.readUInt32LE()))),
    ToInt64: reader(8, (bytes) => bytes.readBigInt64LE()),
    ToUInt64: reader(8, (bytes) => makeInteger('UInt64', bytes.readBigUInt64LE())),
    ToSingle: reader(4, (bytes) => new PsSingle(bytes.readFloatLE())),
    ToDouble: reader(8, (bytes) => new PsDouble(bytes.readDoubleLE())),
    DoubleToInt64Bits: method(1, (_, [value = null]) => bytesOf(new PsDouble(toDouble(value))).readBigInt64LE()),
    Int64BitsToDouble: method(1, (_, [value]) => new PsDouble(bytesOf(integerArgument(value, 'Int64')).readDoubleLE())),
  },
}
