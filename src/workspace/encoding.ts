import { isAscii, isUtf8 } from 'node:buffer'
import { RenderError } from '../diagnostics/error.js'
import { spanAt } from '../diagnostics/source.js'
import { replaceEach } from '../language/text/replace-each.js'

/** How a file's text is stored, so that an output can be stored as its template was. */
export interface Encoding {
  readonly name: string
  readonly bom: boolean
}

export interface DecodedText {
  readonly text: string
  readonly encoding: Encoding
}

export const UTF8: Encoding = { name: 'utf-8', bom: false }
export const WINDOWS_1252 = 'windows-1252'

const SINGLE_BYTE = /^(?:windows-(?:125\d|874)|iso-8859-\d+|koi8-[ru]|ibm866|macintosh)$/
// Bytes 0x80 to 0x9F. Some Node versions decode Windows-1252 as Latin-1, which differs in just these.
const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

/** The standard name of an encoding that can be both read and written, or undefined. */
export function encodingNamed(label: string): string | undefined {
  try {
    const name = new TextDecoder(label.replace(/^utf-?16-?(?=[lb]e$|$)/i, 'utf-16')).encoding
    return name.startsWith('utf-') || SINGLE_BYTE.test(name) ? name : undefined
  } catch {
    return undefined
  }
}

/** Decodes by the BOM, else by the given encoding. Bytes that do not fit are an error, never a replacement mark. */
export function decode(bytes: Buffer, file: string | undefined, assumed = UTF8.name): DecodedText {
  const encoding = detect(bytes, assumed)
  const { name, bom } = encoding
  if (name === 'utf-8') {
    const text = bytes.toString('utf8', bom ? 3 : 0)
    if (!isUtf8(bytes)) throw notUtf8(text, file)
    return { text, encoding }
  }
  if (name.startsWith('utf-16')) {
    const body = Buffer.from(bytes.subarray(bom ? 2 : 0))
    const text = body.length % 2 === 0 ? (name === 'utf-16be' ? body.swap16() : body).toString('utf16le') : '\0'
    if (!text.includes('\0')) return { text, encoding }
    throw new RenderError('encoding', 'the file is cut short, binary or UTF-32', { file, hint: 'save it as UTF-8' })
  }
  const latin1 = bytes.toString('latin1')
  if (isAscii(bytes)) return { text: latin1, encoding }
  const characters = singleByteTable(name)
  return { text: replaceEach(latin1, /[\x80-\xff]/g, (c) => characters.charAt(c.charCodeAt(0))), encoding }
}

export function encode(text: string, { name, bom }: Encoding, file: string | undefined): Buffer {
  const whole = bom ? `\ufeff${text}` : text
  if (name === 'utf-8') return Buffer.from(whole)
  if (name === 'utf-16le') return Buffer.from(whole, 'utf16le')
  if (name === 'utf-16be') return Buffer.from(whole, 'utf16le').swap16()
  const characters = singleByteTable(name)
  const narrowed = replaceEach(text, /[^\0-\x7f]/g, (character) => {
    const byte = character === '\ufffd' ? -1 : characters.indexOf(character)
    if (byte !== -1) return String.fromCharCode(byte)
    throw new RenderError('encoding', `a value holds a character that ${name}, the template's encoding, lacks`, {
      file,
      hint: 'save the template as UTF-8',
    })
  })
  return Buffer.from(narrowed, 'latin1')
}

/** Whether bytes that claim no encoding hold no UTF-8 beyond ASCII, and yet are not ASCII. */
export function looksSingleByte(bytes: Buffer): boolean {
  if (isUtf8(bytes) || detect(bytes, UTF8.name).name !== 'utf-8' || bytes.includes(0)) return false
  return !/[^\0-\x7f\ufffd]/.test(bytes.toString('utf8'))
}

function detect(bytes: Buffer, assumed: string): Encoding {
  const [first, second, third, fourth] = bytes
  if (first === 0xef && second === 0xbb && third === 0xbf) return { name: 'utf-8', bom: true }
  if (first === 0xff && second === 0xfe) return { name: 'utf-16le', bom: true }
  if (first === 0xfe && second === 0xff) return { name: 'utf-16be', bom: true }
  if (first && second === 0 && fourth === 0) return { name: 'utf-16le', bom: false }
  if (first === 0 && second && third === 0) return { name: 'utf-16be', bom: false }
  // One option covers every file of a run, and text in another encoding is as good as never valid UTF-8.
  const isPlainlyUtf8 = assumed.startsWith('utf-16') ? !bytes.includes(0) : !isAscii(bytes)
  return isPlainlyUtf8 && isUtf8(bytes) ? UTF8 : { name: assumed, bom: false }
}

function singleByteTable(name: string): string {
  const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte))
  if (name !== WINDOWS_1252) return new TextDecoder(name).decode(everyByte)
  return everyByte.toString('latin1', 0, 0x80) + WINDOWS_1252_HIGH + everyByte.toString('latin1', 0xa0)
}

function notUtf8(text: string, file: string | undefined): RenderError {
  const at = text.indexOf('\ufffd')
  return new RenderError('encoding', 'the file is not valid UTF-8', {
    span: spanAt({ file, text }, at),
    hint: `save it as UTF-8, or name its encoding, as in encoding: ${WINDOWS_1252}`,
  })
}
