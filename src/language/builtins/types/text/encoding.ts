import { RenderError } from '../../../../diagnostics/error.js'
import type { Runtime } from '../../../runtime.js'
import { replaceEach } from '../../../text/replace-each.js'
import { toBoolean } from '../../../values/convert.js'
import { PsList } from '../../../values/list.js'
import { describeValue, toText } from '../../../values/text.js'
import { PsObject, type Value } from '../../../values/value.js'
import { method, type Members, type TypeDefinition } from '../../type.js'
import { rangeArguments } from '../arguments.js'
import { fromBytes, toBytes } from '../bytes.js'
import { charactersOf } from './characters.js'
import { characterSet } from './string-statics.js'

interface Codec {
  readonly className: string
  readonly title: string
  readonly codePage: number
  /** What `GetEncoding` knows it by. The first is its `WebName`. */
  readonly names: readonly string[]
  encode(text: string): Buffer
  decode(bytes: Buffer): string
}

const REPLACEMENT = '\ufffd'

const UTF8: Codec = {
  className: 'UTF8Encoding',
  title: 'Unicode (UTF-8)',
  codePage: 65001,
  names: ['utf-8'],
  encode: (text) => Buffer.from(text),
  decode: (bytes) => bytes.toString(),
}
const UTF16: Codec = {
  className: 'UnicodeEncoding',
  title: 'Unicode',
  codePage: 1200,
  names: ['utf-16', 'utf-16le', 'unicode'],
  encode: (text) => Buffer.from(wellFormed(text), 'utf16le'),
  decode: (bytes) => wellFormed(bytes.toString('utf16le')) + REPLACEMENT.repeat(bytes.length % 2),
}
const UTF16_BIG_ENDIAN: Codec = {
  className: 'UnicodeEncoding',
  title: 'Unicode (Big-Endian)',
  codePage: 1201,
  names: ['utf-16BE'],
  encode: (text) => UTF16.encode(text).swap16(),
  decode(bytes) {
    bytes.subarray(0, bytes.length & ~1).swap16()
    return UTF16.decode(bytes)
  },
}
const UTF32: Codec = {
  className: 'UTF32Encoding',
  title: 'Unicode (UTF-32)',
  codePage: 12000,
  names: ['utf-32', 'utf-32le'],
  encode: (text) =>
    Buffer.from(Uint32Array.from(wellFormed(text), (character) => character.codePointAt(0) ?? 0).buffer),
  decode: (bytes) =>
    Array.from({ length: Math.ceil(bytes.length / 4) }, (_, at) => {
      const code = at * 4 + 4 <= bytes.length ? bytes.readUInt32LE(at * 4) : Infinity
      return code > 0x10ffff ? REPLACEMENT : wellFormed(String.fromCodePoint(code))
    }).join(''),
}
const ASCII: Codec = {
  className: 'ASCIIEncoding',
  title: 'US-ASCII',
  codePage: 20127,
  names: ['us-ascii', 'ascii'],
  encode: (text) => Buffer.from(replaceEach(text, /[^\0-\x7f]/g, '?'), 'latin1'),
  decode: (bytes) => replaceEach(bytes.toString('latin1'), /[^\0-\x7f]/g, '?'),
}
const LATIN1: Codec = {
  className: 'Latin1Encoding',
  title: 'Western European (ISO)',
  codePage: 28591,
  names: ['iso-8859-1', 'latin1'],
  encode: (text) => Buffer.from(replaceEach(text, /[^\0-\xff]/g, '?'), 'latin1'),
  decode: (bytes) => bytes.toString('latin1'),
}

class PsEncoding extends PsObject {
  readonly typeName: string

  constructor(
    readonly codec: Codec,
    readonly hasPreamble = codec !== ASCII && codec !== LATIN1,
  ) {
    super()
    this.typeName = `System.Text.${codec.className}`
  }

  toText(): string {
    return this.typeName
  }

  override equals(other: PsObject): boolean {
    return other instanceof PsEncoding && other.codec === this.codec && other.hasPreamble === this.hasPreamble
  }
}

function wellFormed(text: string): string {
  return replaceEach(text, /[\ud800-\udfff]/gu, REPLACEMENT)
}

function encodingNamed(name: Value = null): PsEncoding {
  const wanted = toText(name).toLowerCase()
  const codecs = [UTF8, UTF16, UTF16_BIG_ENDIAN, UTF32, ASCII, LATIN1]
  const codec = codecs.find(
    ({ codePage, names }) => String(codePage) === wanted || names.some((each) => each.toLowerCase() === wanted),
  )
  if (codec) return new PsEncoding(codec)
  throw new RenderError('unsupported', `the encoding ${describeValue(name)} is not supported`, {
    hint: `use one of ${codecs.map(({ names }) => names[0]).join(', ')}`,
  })
}

function encode({ codec }: PsEncoding, [characters, start, count]: readonly Value[], { budget }: Runtime): Buffer {
  const text = characterSet(characters)
  budget.string(text.length, text.length * 2)
  return codec.encode(text.slice(...rangeArguments(text.length, start, count)))
}

function decode({ codec }: PsEncoding, [bytes, start, count]: readonly Value[], { budget }: Runtime): string {
  const buffer = Buffer.from(toBytes(bytes, start, count))
  budget.string(buffer.length)
  return codec.decode(buffer)
}

const members: Members<PsEncoding> = {
  BodyName: { get: ({ codec }) => codec.names[0] ?? null },
  EncodingName: { get: ({ codec }) => codec.title },
  WebName: { get: ({ codec }) => codec.names[0] ?? null },
  CodePage: { get: ({ codec }) => codec.codePage },
  GetBytes: method([1, 3], (self, args, runtime) => fromBytes(encode(self, args, runtime), runtime.budget)),
  GetByteCount: method([1, 3], (self, args, runtime) => encode(self, args, runtime).length),
  GetString: method([1, 3], decode),
  GetChars: method(
    [1, 3],
    (self, args, runtime) =>
      new PsList(charactersOf(decode(self, args, runtime), runtime.budget), 'array', 'System.Char'),
  ),
  GetCharCount: method([1, 3], (self, args, runtime) => decode(self, args, runtime).length),
  GetPreamble: method(0, (self, _, { budget }) =>
    fromBytes(self.codec.encode(self.hasPreamble ? '\ufeff' : ''), budget),
  ),
}

const statics: Members<undefined> = {
  UTF8: { get: () => new PsEncoding(UTF8) },
  Default: { get: () => new PsEncoding(UTF8, false) },
  Unicode: { get: () => new PsEncoding(UTF16) },
  BigEndianUnicode: { get: () => new PsEncoding(UTF16_BIG_ENDIAN) },
  UTF32: { get: () => new PsEncoding(UTF32) },
  ASCII: { get: () => new PsEncoding(ASCII) },
  Latin1: { get: () => new PsEncoding(LATIN1) },
  GetEncoding: method(1, (_, [name]) => encodingNamed(name)),
  Convert: method(3, (_, [from, to, bytes = null], runtime) => {
    const [source, target] = [encodingArgument(from), encodingArgument(to)]
    return fromBytes(encode(target, [decode(source, [bytes], runtime)], runtime), runtime.budget)
  }),
}

function encodingArgument(argument: Value | undefined): PsEncoding {
  return argument instanceof PsEncoding ? argument : encodingNamed(argument)
}

function encodingType(
  codec: Codec,
  construct: (args: readonly Value[]) => PsEncoding = () => new PsEncoding(codec),
): TypeDefinition<PsEncoding> {
  return { name: `System.Text.${codec.className}`, bases: ['System.Text.Encoding'], construct, statics, members }
}

export const encodingTypes: TypeDefinition[] = [
  { name: 'System.Text.Encoding', statics, members },
  encodingType(UTF8, ([withMark = false]) => new PsEncoding(UTF8, toBoolean(withMark))),
  encodingType(
    UTF16,
    ([bigEndian = false, withMark = true]) =>
      new PsEncoding(toBoolean(bigEndian) ? UTF16_BIG_ENDIAN : UTF16, toBoolean(withMark)),
  ),
  ...[UTF32, ASCII, LATIN1].map((codec) => encodingType(codec)),
]
