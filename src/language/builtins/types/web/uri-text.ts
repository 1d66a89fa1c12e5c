import { addressText, parseIPv4, parseIPv6 } from './ip-text.js'
import { percentDecode, percentEncode } from './percent-encoding.js'

/** An absolute URI in its canonical, escaped form. */
export interface UriParts {
  readonly scheme: string
  /** Whether `//` follows the scheme. */
  readonly hasAuthority: boolean
  readonly userInfo: string
  readonly host: string
  /** -1 when neither the text nor the scheme gives one. */
  readonly port: number
  readonly path: string
  /** With its `?`, as the fragment is with its `#`. */
  readonly query: string
  readonly fragment: string
}

const LONGEST_URI = 1024 * 1024
const SHAPE = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(\?[^#]*)?(#.*)?$/is
const HOST_NAME = /^(?!\.)[\w\u0080-\uffff.-]+$/
const UNSAFE = /[^!#-;=?-[\]_a-z~]+|%(?![\da-fA-F]{2})/g
const DEFAULT_PORTS = new Map(
  Object.entries({
    http: 80,
    https: 443,
    ws: 80,
    wss: 443,
    ftp: 21,
    mailto: 25,
    ldap: 389,
    telnet: 23,
    gopher: 70,
    nntp: 119,
    'net.tcp': 808,
  }),
)

export function defaultPort(scheme: string): number {
  return DEFAULT_PORTS.get(scheme) ?? -1
}

export function hasScheme(text: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\\\\)/i.test(text.trimStart())
}

export function escapeUnsafe(text: string): string {
  return percentEncode(text, UNSAFE)
}

/** Escapes what cannot stand in a URI, and unescapes what never needed it. */
function canonical(text: string): string {
  return percentDecode(escapeUnsafe(text), (character) => /[\w.~-]/.test(character))
}

export function parseAbsolute(given: string): UriParts | undefined {
  if (given.length > LONGEST_URI) return undefined
  const [, name, authority, rest = '', query = '', fragment = ''] = SHAPE.exec(asFileUri(given.trim())) ?? []
  if (name === undefined || name.length === 1) return undefined
  const scheme = name.toLowerCase()
  const isMail = scheme === 'mailto'
  const server = parseAuthority(isMail ? rest : (authority ?? ''), scheme)
  const needsHost = DEFAULT_PORTS.has(scheme) && !isMail
  if (server === undefined || (needsHost && server.host === '') || (scheme === 'file' && authority === undefined)) {
    return undefined
  }
  const hasAuthority = authority !== undefined
  const path = isMail ? '' : hasAuthority ? withoutDots(canonical(rest.replaceAll('\\', '/'))) : canonical(rest)
  return { scheme, hasAuthority, ...server, path, query: canonical(query), fragment: canonical(fragment) }
}

/** Reads a relative reference against a base. */
export function resolveReference(base: UriParts, reference: string): UriParts | undefined {
  if (hasScheme(reference)) return parseAbsolute(reference)
  const [, , authority, path = '', query, fragment = ''] = SHAPE.exec(reference.trim().replaceAll('\\', '/')) ?? []
  if (authority !== undefined) return parseAbsolute(`${base.scheme}:${reference.trim()}`)
  const folder = path.startsWith('/') ? '' : base.path.slice(0, base.path.lastIndexOf('/') + 1)
  const tail = path === '' ? base.path + (query ?? base.query) : folder + path + (query ?? '')
  return parseAbsolute(leftPart(base) + tail + fragment)
}

export function authorityOf({ scheme, host, port }: UriParts): string {
  return port === defaultPort(scheme) ? host : `${host}:${port}`
}

export function schemePart({ scheme, hasAuthority }: UriParts): string {
  return `${scheme}:${hasAuthority ? '//' : ''}`
}

/** Everything before the path. */
export function leftPart(parts: UriParts): string {
  return schemePart(parts) + (parts.userInfo && `${parts.userInfo}@`) + authorityOf(parts)
}

export function absoluteText(parts: UriParts): string {
  return leftPart(parts) + parts.path + parts.query + parts.fragment
}

/** The form for people to read: only what would change the meaning stays escaped. */
export function displayText(parts: UriParts): string {
  return percentDecode(absoluteText(parts), (character) => !/[\0-\x1f\x7f-\x9f;/?:@&=+$,#[\]!'()*%]/.test(character))
}

function asFileUri(text: string): string {
  if (/^[a-z]:[\\/]/i.test(text)) return `file:///${text}`
  return text.startsWith('\\\\') ? `file:${text.replaceAll('\\', '/')}` : text
}

function parseAuthority(text: string, scheme: string): Pick<UriParts, 'userInfo' | 'host' | 'port'> | undefined {
  const at = text.indexOf('@')
  const [, name, digits] = /^(\[[^\]]*\]|[^:]*)(?::(\d*))?$/.exec(text.slice(at + 1)) ?? []
  const host = name === undefined ? undefined : canonicalHost(name)
  const port = digits ? Number(digits) : defaultPort(scheme)
  if (host === undefined || port > 0xffff || (host === '' && text !== '')) return undefined
  return { userInfo: canonical(text.slice(0, Math.max(at, 0))), host, port }
}

function canonicalHost(name: string): string | undefined {
  if (name.startsWith('[')) {
    const bytes = parseIPv6(name.slice(1, -1).replace(/%.*/s, ''))
    return bytes && `[${addressText(bytes)}]`
  }
  const address = parseIPv4(name)
  if (address) return addressText(address)
  return name === '' || (HOST_NAME.test(name) && !name.includes('..')) ? name.toLowerCase() : undefined
}

function withoutDots(path: string): string {
  const kept: string[] = []
  const segments = path.split('/').slice(1)
  segments.forEach((segment, at) => {
    if (segment === '..') kept.pop()
    if (segment !== '.' && segment !== '..') kept.push(segment)
    else if (at === segments.length - 1) kept.push('')
  })
  return `/${kept.join('/')}`
}
