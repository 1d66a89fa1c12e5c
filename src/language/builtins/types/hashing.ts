import { createHash, createHmac } from 'node:crypto'
import { RenderError } from '../../../diagnostics/error.js'
import { PsObject, type Value } from '../../values/value.js'
import { method, voidMethod, type Members, type TypeDefinition } from '../type.js'
import { textArgument } from './arguments.js'
import { fromBytes, toBytes } from './bytes.js'
import { Cell } from './cell.js'

const NAMESPACE = 'System.Security.Cryptography'
const ALGORITHMS = ['MD5', 'SHA1', 'SHA256', 'SHA384', 'SHA512']

class PsHasher extends PsObject {
  readonly typeName: string
  /** An HMAC has none until it is given one. */
  readonly key: Cell<Uint8Array | undefined>

  constructor(
    readonly algorithm: string,
    readonly isKeyed = false,
    key?: Uint8Array,
  ) {
    super()
    this.typeName = `${NAMESPACE}.${isKeyed ? 'HMAC' : ''}${algorithm}`
    this.key = new Cell(key)
  }

  hash(bytes: Uint8Array): Uint8Array {
    if (!this.isKeyed) return createHash(this.algorithm).update(bytes).digest()
    if (this.key.value) return createHmac(this.algorithm, this.key.value).update(bytes).digest()
    throw new RenderError('unsupported', 'an HMAC with a random key is not supported', { hint: 'set its Key first' })
  }

  toText(): string {
    return this.typeName
  }
}

function hasherNamed(name: Value | undefined): PsHasher | null {
  const algorithm = textArgument(name).toUpperCase().replace('-', '')
  return ALGORITHMS.includes(algorithm) ? new PsHasher(algorithm) : null
}

const members: Members<PsHasher> = {
  HashSize: { get: (self) => createHash(self.algorithm).digest().length * 8 },
  ComputeHash: method([1, 3], (self, [bytes, start, count], { budget }) =>
    fromBytes(self.hash(toBytes(bytes, start, count)), budget),
  ),
  Dispose: voidMethod(0, () => undefined),
  Clear: voidMethod(0, () => undefined),
}

function typesOf(algorithm: string): TypeDefinition<PsHasher>[] {
  const bases = [`${NAMESPACE}.HashAlgorithm`]
  const construct = () => new PsHasher(algorithm)
  const statics: Members<undefined> = {
    Create: method(0, construct),
    HashData: method(1, (_, [bytes], { budget }) => fromBytes(construct().hash(toBytes(bytes)), budget)),
  }
  const keyed = (key: Value | undefined) => new PsHasher(algorithm, true, key === undefined ? key : toBytes(key))
  const implementations = algorithm === 'MD5' ? ['CryptoServiceProvider'] : ['CryptoServiceProvider', 'Managed']
  return [
    { name: `${NAMESPACE}.${algorithm}`, bases, statics, members },
    ...implementations.map((suffix) => ({
      name: `${NAMESPACE}.${algorithm}${suffix}`,
      bases,
      construct,
      statics,
      members,
    })),
    {
      name: `${NAMESPACE}.HMAC${algorithm}`,
      bases,
      construct: ([key]) => keyed(key),
      statics: {
        HashData: method(2, (_, [key, bytes], { budget }) => fromBytes(keyed(key).hash(toBytes(bytes)), budget)),
      },
      members: {
        ...members,
        Key: {
          get: ({ key }, { budget }) => (key.value ? fromBytes(key.value, budget) : null),
          set: ({ key }, bytes) => key.set(toBytes(bytes)),
        },
      },
    },
  ]
}

export function hashTypes(): TypeDefinition[] {
  return [
    { name: `${NAMESPACE}.HashAlgorithm`, statics: { Create: method(1, (_, [name]) => hasherNamed(name)) } },
    ...ALGORITHMS.flatMap(typesOf),
  ]
}
