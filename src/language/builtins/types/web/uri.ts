import { domainToASCII } from 'node:url'
import { PsList } from '../../../values/list.js'
import { plain } from '../../../values/marked.js'
import { describeValue, toText } from '../../../values/text.js'
import { ScriptError } from '../../../values/script-error.js'
import { PsObject, type Plain, type Value } from '../../../values/value.js'
import { method, type Members, type Property, type TypeDefinition } from '../../type.js'
import { charArgument, checkArity, textArgument } from '../arguments.js'
import { defineEnum, PsEnum } from '../enums.js'
import { operationFault } from '../faults.js'
import { castByParsing } from '../parsing.js'
import { referenceArgument } from '../reference.js'
import { textMethod } from './escaping.js'
import { isLoopback, parseIPv4, parseIPv6 } from './ip-text.js'
import { percentDecode, percentEncode } from './percent-encoding.js'
import {
  absoluteText,
  authorityOf,
  defaultPort,
  displayText,
  hasScheme,
  leftPart,
  parseAbsolute,
  resolveReference,
  schemePart,
  type UriParts,
} from './uri-text.js'

const kindType = defineEnum('System.UriKind', ['RelativeOrAbsolute', 'Absolute', 'Relative'])
const partialType = defineEnum('System.UriPartial', ['Scheme', 'Authority', 'Path', 'Query'])
const hostTypeType = defineEnum('System.UriHostNameType', ['Unknown', 'Basic', 'Dns', 'IPv4', 'IPv6'])
const ILL_FORMED = /[\0- "<>\\^`{|}\x7f]|%(?![\da-f]{2})/i

export class PsUri extends PsObject {
  readonly typeName = 'System.Uri'

  constructor(
    readonly original: string,
    /** Undefined when it is relative. */
    readonly parts: UriParts | undefined,
  ) {
    super()
  }

  get absolute(): UriParts {
    if (this.parts === undefined) throw operationFault(`${describeValue(this.original)} is a relative URI`)
    return this.parts
  }

  toText(): string {
    return this.parts ? displayText(this.parts) : this.original
  }

  override coerce(other: Plain): PsUri | undefined {
    return other instanceof PsUri ? other : parseUri(toText(other))
  }

  /** The user and the fragment do not count. */
  override equals(other: PsUri): boolean {
    const key = ({ parts, original }: PsUri) =>
      parts ? displayText({ ...parts, userInfo: '', fragment: '' }) : original
    return key(this) === key(other)
  }
}

function parseUri(text: string, kind = 'RelativeOrAbsolute'): PsUri | undefined {
  if (!hasScheme(text) && kind !== 'Absolute') return new PsUri(text, undefined)
  const parts = parseAbsolute(
    text.startsWith('/')
      ? `file:${text.startsWith('//') ? '' : '//'}${text.replace(/[?#%]/g, encodeURIComponent)}`
      : text,
  )
  return parts && kind !== 'Relative' ? new PsUri(text, parts) : undefined
}

/** From a text, a text and its kind, or a base and a reference. */
function tryCreate([first = null, second]: readonly Value[]): PsUri | undefined {
  const isKind =
    second instanceof PsEnum ||
    typeof second === 'number' ||
    (!(first instanceof PsUri) && /^(?:absolute|relative|relativeorabsolute)$/i.test(toText(second ?? null)))
  if (second === undefined || isKind) {
    return parseUri(originalOf(first), kindType.convert(second ?? 'Absolute').toText())
  }
  const base = parseUri(originalOf(first), 'Absolute')?.parts
  const parts = base && resolveReference(base, originalOf(second))
  return parts && new PsUri(absoluteText(parts), parts)
}

export function createUri(args: readonly Value[]): PsUri {
  const uri = tryCreate(checkArity('a URI', [1, 2], args))
  if (uri) return uri
  throw new ScriptError(`${describeValue(args[0] ?? null)} is not a valid URI of this kind`, {
    exceptionType: 'System.UriFormatException',
  })
}

function originalOf(value: Value): string {
  return value instanceof PsUri ? value.original : toText(value)
}

function addressOf(host: string): number[] | undefined {
  return host.includes(':') ? parseIPv6(host.replace(/^\[|\]$/g, '')) : parseIPv4(host)
}

function hostTypeOf(host: string): string {
  const address = addressOf(host)
  if (address) return address.length === 4 ? 'IPv4' : 'IPv6'
  const labels = host.replace(/\.$/, '').split('.', 200)
  return labels.every((label) => /^[\p{L}\d][\p{L}\w-]{0,62}$/u.test(label)) ? 'Dns' : 'Unknown'
}

/** A Windows path has no slash before its drive. */
function pathOf({ scheme, path }: UriParts): string {
  return scheme === 'file' ? path.replace(/^\/(?=[a-z]:)/i, '') : path
}

function localPathOf(parts: UriParts): string {
  const path = percentDecode(pathOf(parts))
  if (parts.scheme !== 'file' || (parts.host === '' && path.startsWith('/'))) return path
  return ((parts.host && `//${parts.host}`) + path).replaceAll('/', '\\')
}

function relativeTo(base: UriParts, target: PsUri): PsUri {
  const to = target.absolute
  if (base.scheme !== to.scheme || authorityOf(base) !== authorityOf(to)) return target
  const [from, segments] = [base.path.split('/').slice(0, -1), to.path.split('/')]
  let shared = 0
  while (shared < from.length && shared < segments.length - 1 && from[shared] === segments[shared]) shared++
  const path =
    base.path === to.path ? '' : '../'.repeat(from.length - shared) + segments.slice(shared).join('/') || './'
  return new PsUri(path + to.query + to.fragment, undefined)
}

/** A property of absolute URIs. PowerShell shows null for it on a relative one. */
function part(get: (parts: UriParts) => Value): Property<PsUri> {
  return { get: ({ parts }) => (parts ? get(parts) : null) }
}

const members: Members<PsUri> = {
  AbsolutePath: part(pathOf),
  AbsoluteUri: part(absoluteText),
  LocalPath: part(localPathOf),
  Authority: part(authorityOf),
  HostNameType: part(({ host, hasAuthority }) => {
    const type = hostTypeOf(host)
    return hostTypeType.convert(type === 'Unknown' && hasAuthority ? 'Basic' : type)
  }),
  IsDefaultPort: part(({ scheme, port }) => port === defaultPort(scheme)),
  IsFile: part(({ scheme }) => scheme === 'file'),
  IsLoopback: part(
    ({ host, hasAuthority }) =>
      host === 'localhost' || (host === '' && hasAuthority) || isLoopback(addressOf(host) ?? [0, 0, 0, 0]),
  ),
  PathAndQuery: part((parts) => pathOf(parts) + parts.query),
  Segments: part(({ path }) => new PsList(path.match(/[^/]+\/?|\//g)?.slice() ?? [], 'array', 'System.String')),
  IsUnc: part(({ scheme, host }) => scheme === 'file' && host !== ''),
  Host: part(({ host }) => host),
  Port: part(({ port }) => port),
  Query: part(({ query }) => query),
  Fragment: part(({ fragment }) => fragment),
  Scheme: part(({ scheme }) => scheme),
  OriginalString: { get: (self) => self.original },
  DnsSafeHost: part(({ host }) => host.replace(/[[\]]/g, '')),
  IdnHost: part(({ host }) => (/[^\0-\x7f]/.test(host) ? domainToASCII(host) : host.replace(/[[\]]/g, ''))),
  IsAbsoluteUri: { get: (self) => self.parts !== undefined },
  UserEscaped: { get: () => false },
  UserInfo: part(({ userInfo }) => userInfo),
  Equals: method(1, (self, [other = null]) => self.coerce(plain(other))?.equals(self) ?? false),
  GetLeftPart: method(1, ({ absolute: parts }, [partial = null]) => {
    const pieces = [schemePart(parts), parts.hasAuthority ? leftPart(parts) : '', leftPart(parts) + parts.path]
    return pieces[partialType.convert(partial).value] ?? absoluteText({ ...parts, fragment: '' })
  }),
  IsBaseOf: method(1, ({ absolute: base }, [other = null]) => {
    const parts = resolveReference(base, originalOf(other))
    const start = ({ path, ...rest }: UriParts) => leftPart({ ...rest, path, userInfo: '' }) + path
    return parts !== undefined && start(parts).startsWith(start(base).slice(0, start(base).lastIndexOf('/') + 1))
  }),
  MakeRelativeUri: method(1, (self, [other = null]) => relativeTo(self.absolute, createUri([other]))),
  IsWellFormedOriginalString: method(0, (self) => !ILL_FORMED.test(self.original.trim())),
}

const statics: Members<undefined> = {
  ...Object.fromEntries(
    ['Http', 'Https', 'Ftp', 'File', 'Mailto', 'Ws', 'Wss', 'Ssh'].map((name) => [
      `UriScheme${name}`,
      { get: () => name.toLowerCase() },
    ]),
  ),
  SchemeDelimiter: { get: () => '://' },
  EscapeDataString: textMethod((text) => percentEncode(text, /[^\w.~-]+/g)),
  EscapeUriString: textMethod((text) => percentEncode(text, /[^!#$&-;=?-[\]_a-z~]+/g)),
  UnescapeDataString: textMethod(percentDecode),
  HexEscape: method(
    1,
    (_, [character]) => `%${charArgument(character).charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  ),
  CheckHostName: method(1, (_, [host]) => hostTypeType.convert(hostTypeOf(textArgument(host)))),
  CheckSchemeName: method(1, (_, [name]) => /^[a-z][a-z\d+.-]*$/i.test(textArgument(name))),
  IsWellFormedUriString: method(2, (_, [given = null, kind = null]) => {
    const [text, wanted] = [toText(given), kindType.convert(kind).toText()]
    return !ILL_FORMED.test(text) && (wanted !== 'Absolute' || hasScheme(text)) && parseUri(text, wanted) !== undefined
  }),
  TryCreate: method(3, (_, args) => {
    const uri = tryCreate(args.slice(0, 2))
    referenceArgument(args[2]).set(uri ?? null)
    return uri !== undefined
  }),
}

const uriType: TypeDefinition<PsUri> = {
  name: 'System.Uri',
  accelerators: ['uri'],
  convert: (value) => (value instanceof PsUri ? value : castByParsing('a URI', parseUri, value)),
  construct: createUri,
  statics,
  members,
}

export const uriTypes: TypeDefinition[] = [uriType, kindType, partialType, hostTypeType]
