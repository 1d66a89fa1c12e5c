import { replaceEach } from '../../../text/replace-each.js'
import { plain } from '../../../values/marked.js'
import { PsObject, type Value } from '../../../values/value.js'
import type { Property, TypeDefinition } from '../../type.js'
import { checkArity, intArgument, textArgument } from '../arguments.js'
import { Cell } from '../cell.js'
import { rangeFault } from '../faults.js'
import { escapeUnsafe } from './uri-text.js'
import { createUri, PsUri } from './uri.js'

const BLANK = {
  scheme: 'http',
  userName: '',
  password: '',
  host: 'localhost',
  port: -1,
  path: '/',
  query: '',
  fragment: '',
}

type Fields = typeof BLANK

/** How each field reads the value that it is set to. */
const READERS: { readonly [Name in keyof Fields]: (value: Value) => Fields[Name] } = {
  scheme: (value) => textArgument(value).replace(/:.*/s, '').toLowerCase(),
  userName: textArgument,
  password: textArgument,
  host: (value) => textArgument(value).replace(/^(?=[^[]*:)[^[]*$/, '[$&]'),
  port(value) {
    const port = intArgument(value)
    if (port < -1 || port > 0xffff) throw rangeFault(`a port is between 0 and 65535, or -1 for none, not ${port}`)
    return port
  },
  path: (value) =>
    replaceEach(escapeUnsafe(replaceEach(textArgument(value), /\\/g, '/')), /[?#]/g, encodeURIComponent) || '/',
  query: (value) => withPrefix('?', textArgument(value)),
  fragment: (value) => withPrefix('#', textArgument(value)),
}

class PsUriBuilder extends PsObject {
  readonly typeName = 'System.UriBuilder'
  readonly fields: Cell<Fields>

  constructor(fields = BLANK) {
    super()
    this.fields = new Cell(fields)
  }

  set(name: keyof Fields, value: Value | undefined): this {
    if (value !== undefined) this.fields.set({ ...this.fields.value, [name]: READERS[name](value) })
    return this
  }

  toText(): string {
    const { scheme, userName, password, host, port, path, query, fragment } = this.fields.value
    const escape = (text: string) => replaceEach(text, /[/\\?#@]/g, encodeURIComponent)
    const user = userName && `${escape(userName)}${password && `:${escape(password)}`}@`
    const server = host && host + (port === -1 ? '' : `:${port}`)
    const delimiter = scheme === 'mailto' || (host === '' && scheme !== 'file') ? ':' : '://'
    return (scheme && scheme + delimiter) + user + server + (host ? withPrefix('/', path) : path) + query + fragment
  }
}

function withPrefix(prefix: string, text: string): string {
  return text === '' || text.startsWith(prefix) ? text : prefix + text
}

function builderFor(source: Value): PsUriBuilder {
  const text =
    source instanceof PsUri || /^[a-z][a-z\d+.-]*:/i.test(textArgument(source))
      ? source
      : `http://${textArgument(source)}`
  const { userInfo, scheme, host, port, path, query, fragment } = createUri([text]).absolute
  const [userName = '', ...password] = userInfo.split(':')
  return new PsUriBuilder({ scheme, userName, password: password.join(':'), host, port, path, query, fragment })
}

function construct(args: readonly Value[]): PsUriBuilder {
  const [scheme, host, port, path, extra] = checkArity('a URI builder', [0, 5], args)
  if (args.length === 1) return builderFor(scheme ?? null)
  const [, query, fragment = ''] = /^([^#]*)#?(.*)/s.exec(textArgument(extra)) ?? []
  const builder = new PsUriBuilder().set('scheme', scheme).set('host', host).set('port', port).set('path', path)
  return builder.set('query', query).set('fragment', fragment)
}

function field(name: keyof Fields): Property<PsUriBuilder> {
  return { get: (self) => self.fields.value[name], set: (self, value) => void self.set(name, value) }
}

export const uriBuilderType: TypeDefinition<PsUriBuilder> = {
  name: 'System.UriBuilder',
  construct,
  convert: (value) => (value instanceof PsUriBuilder || plain(value) === null ? value : builderFor(value)),
  members: {
    Scheme: field('scheme'),
    UserName: field('userName'),
    Password: field('password'),
    Host: field('host'),
    Port: field('port'),
    Path: field('path'),
    Query: field('query'),
    Fragment: field('fragment'),
    Uri: { get: (self) => createUri([self.toText()]) },
  },
}
