import { compareOrdinal } from '../../values/collation.js'
import { castError } from '../../values/convert.js'
import { PsList } from '../../values/list.js'
import { plain } from '../../values/marked.js'
import { describeValue, toText } from '../../values/text.js'
import { PsObject, type Plain, type Value } from '../../values/value.js'
import { method, type TypeDefinition } from '../type.js'
import { checkArity, textArgument } from './arguments.js'
import { fromBytes, toBytes } from './bytes.js'
import { argumentFault, formatFault } from './faults.js'
import { castByParsing, parseMethods, parseOrThrow } from './parsing.js'
import { referenceArgument } from './reference.js'

const WHAT = 'a GUID'

/** Each `#` stands for one hexadecimal digit. */
const DASHED = '########-####-####-####-############'
const LAYOUTS = new Map([
  ['D', DASHED],
  ['N', '#'.repeat(32)],
  ['B', `{${DASHED}}`],
  ['P', `(${DASHED})`],
  ['X', `{0x########,0x####,0x####,{${'0x##,'.repeat(7)}0x##}}`],
])

class PsGuid extends PsObject {
  readonly typeName = 'System.Guid'

  /** Takes 32 hexadecimal digits in lower case. */
  constructor(readonly digits: string) {
    super()
  }

  toText(): string {
    return this.format('D')
  }

  override format(specifier: string): string {
    let at = 0
    return layoutOf(specifier).replace(/#/g, () => this.digits.charAt(at++))
  }

  override coerce(other: Plain): PsGuid | undefined {
    return parseGuid(toText(other))
  }

  override compareTo(other: PsGuid): number {
    return compareOrdinal(this.digits, other.digits)
  }
}

const EMPTY = new PsGuid('0'.repeat(32))

function layoutOf(specifier: string): string {
  const layout = LAYOUTS.get(specifier.toUpperCase() || 'D')
  if (layout === undefined) {
    throw formatFault(`the format of a GUID is D, N, B, P or X, not ${describeValue(specifier)}`)
  }
  return layout
}

function parseGuid(given: string, layouts = [...LAYOUTS.values()]): PsGuid | undefined {
  const text = given.trim().toLowerCase()
  const fits = (mark: string, at: number) => (mark === '#' ? /[\da-f]/.test(text.charAt(at)) : mark === text[at])
  const layout = layouts.find((each) => each.length === text.length && [...each].every(fits))
  return layout === undefined ? undefined : new PsGuid([...text].filter((_, at) => layout[at] === '#').join(''))
}

/** .NET stores the first three groups with their low bytes first. */
function swapGroups(bytes: Buffer): Buffer {
  bytes.subarray(0, 4).swap32()
  bytes.subarray(4, 8).swap16()
  return bytes
}

function guidFromBytes(list: Value): PsGuid {
  const bytes = Buffer.from(toBytes(list))
  if (bytes.length !== 16) throw argumentFault(`a GUID has 16 bytes, not ${bytes.length}`)
  return new PsGuid(swapGroups(bytes).toString('hex'))
}

export const guidType: TypeDefinition<PsGuid> = {
  name: 'System.Guid',
  accelerators: ['guid'],
  bases: ['System.ValueType', 'System.IComparable', 'System.IFormattable'],
  convert(value) {
    if (plain(value) === null) throw castError(value, WHAT)
    return value instanceof PsList ? guidFromBytes(value) : castByParsing(WHAT, parseGuid, value)
  },
  construct(args) {
    const [source = EMPTY] = checkArity(WHAT, [0, 1], args)
    return source instanceof PsList ? guidFromBytes(source) : parseOrThrow(WHAT, parseGuid, source)
  },
  statics: {
    Empty: { get: () => EMPTY },
    AllBitsSet: { get: () => new PsGuid('f'.repeat(32)) },
    ...parseMethods(WHAT, parseGuid, { fallback: EMPTY }),
    ParseExact: method(2, (_, [given, format]) =>
      parseOrThrow(`${WHAT} in that format`, (text) => parseGuid(text, [layoutOf(textArgument(format))]), given),
    ),
    TryParseExact: method(3, (_, [text = null, format, result]) => {
      const guid = parseGuid(toText(text), [layoutOf(textArgument(format))])
      referenceArgument(result).set(guid ?? EMPTY)
      return guid !== undefined
    }),
  },
  members: {
    Guid: { get: (self) => self.toText() },
    Variant: { get: (self) => parseInt(self.digits.charAt(16), 16) },
    Version: { get: (self) => parseInt(self.digits.charAt(12), 16) },

    ToByteArray: method(0, (self, _, { budget }) => fromBytes(swapGroups(Buffer.from(self.digits, 'hex')), budget)),
  },
}
