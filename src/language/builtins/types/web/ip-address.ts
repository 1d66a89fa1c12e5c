import { castError, toDouble } from '../../../values/convert.js'
import { PsList } from '../../../values/list.js'
import { plain } from '../../../values/marked.js'
import { isNumeric } from '../../../values/numbers.js'
import { toText } from '../../../values/text.js'
import { PsObject, type Plain, type Value } from '../../../values/value.js'
import { method, type Property, type TypeDefinition } from '../../type.js'
import { attempt } from '../arguments.js'
import { fromBytes, toBytes } from '../bytes.js'
import { defineEnum } from '../enums.js'
import { parseMethods } from '../parsing.js'
import { addressText, isLoopback, parseIPv4, parseIPv6 } from './ip-text.js'

const WHAT = 'an IP address'
const MAPPED_PREFIX = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xff, 0xff]

const familyType = defineEnum('System.Net.Sockets.AddressFamily', { InterNetwork: 2, InterNetworkV6: 23 })

class PsAddress extends PsObject {
  readonly typeName = 'System.Net.IPAddress'

  constructor(
    readonly bytes: readonly number[],
    readonly scope = 0,
  ) {
    super()
  }

  get isIPv4(): boolean {
    return this.bytes.length === 4
  }

  toText(): string {
    return addressText(this.bytes) + (this.scope ? `%${this.scope}` : '')
  }

  override coerce(other: Plain): PsAddress | undefined {
    return attempt(() => toAddress(other))
  }

  override equals(other: PsObject): boolean {
    return other.toText() === this.toText()
  }
}

function parseAddress(text: string): PsAddress | undefined {
  const [address = '', scope = ''] = text.replace(/^\[(.*)\](?::\d*)?$/, '$1').split('%', 2)
  const bytes = text.includes(':') ? parseIPv6(address) : parseIPv4(text)
  return bytes && new PsAddress(bytes, /^\d{1,9}$/.test(scope) ? Number(scope) : 0)
}

/** From text, from bytes, or from a number whose low byte comes first. */
function toAddress(given: Value = null): PsAddress {
  const value = plain(given)
  if (value instanceof PsList && (value.length === 4 || value.length === 16)) return new PsAddress([...toBytes(value)])
  const number = isNumeric(value) ? toDouble(value) : NaN
  if (number >= 0 && number < 2 ** 32) return new PsAddress([0, 8, 16, 24].map((shift) => (number >>> shift) & 0xff))
  const address = parseAddress(toText(given))
  if (address === undefined) throw castError(given, WHAT)
  return address
}

function constant(text: string): Property<undefined> {
  return { get: () => toAddress(text) }
}

/** Whether an IPv6 address starts with these bits. */
function prefixTest(first16Bits: number, length: number): Property<PsAddress> {
  return {
    get: ({ bytes, isIPv4 }) =>
      !isIPv4 && Buffer.from(bytes).readUInt16BE() >> (16 - length) === first16Bits >> (16 - length),
  }
}

const addressType: TypeDefinition<PsAddress> = {
  name: 'System.Net.IPAddress',
  accelerators: ['ipaddress'],
  convert: (value) => (plain(value) === null ? value : toAddress(value)),
  construct: ([source]) => toAddress(source),
  statics: {
    Any: constant('0.0.0.0'),
    Loopback: constant('127.0.0.1'),
    Broadcast: constant('255.255.255.255'),
    None: constant('255.255.255.255'),
    IPv6Any: constant('::'),
    IPv6Loopback: constant('::1'),
    IPv6None: constant('::'),
    ...parseMethods(WHAT, parseAddress),
    IsLoopback: method(1, (_, [address]) => isLoopback(toAddress(address).bytes)),
  },
  members: {
    IPAddressToString: { get: (self) => self.toText() },
    AddressFamily: { get: (self) => familyType.convert(self.isIPv4 ? 'InterNetwork' : 'InterNetworkV6') },
    ScopeId: { get: (self) => (self.isIPv4 ? null : BigInt(self.scope)) },
    IsIPv6Multicast: prefixTest(0xff00, 8),
    IsIPv6LinkLocal: prefixTest(0xfe80, 10),
    IsIPv6SiteLocal: prefixTest(0xfec0, 10),
    IsIPv6Teredo: { get: ({ bytes }) => bytes.length === 16 && Buffer.from(bytes).readUInt32BE() === 0x20010000 },
    IsIPv6UniqueLocal: prefixTest(0xfc00, 7),
    IsIPv4MappedToIPv6: { get: ({ bytes }) => MAPPED_PREFIX.every((byte, at) => bytes[at] === byte) },
    Address: { get: (self) => (self.isIPv4 ? BigInt(Buffer.from(self.bytes).readUInt32LE()) : null) },
    GetAddressBytes: method(0, (self, _, { budget }) => fromBytes(Uint8Array.from(self.bytes), budget)),
    MapToIPv4: method(0, (self) => new PsAddress(self.bytes.slice(-4))),
    MapToIPv6: method(0, (self) => (self.isIPv4 ? new PsAddress([...MAPPED_PREFIX, ...self.bytes]) : self)),
  },
}

export const addressTypes: TypeDefinition[] = [addressType, familyType]
