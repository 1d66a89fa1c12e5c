import { chunkOf, isDeferredBuiltIn } from './chunks.js'

export const LOADERS_FILE = 'loaders.cjs'

// A timeout can stop a render while it loads code. What was left half loaded is forgotten, to be loaded again.
const PREAMBLE = `
exports.forgetUnfinished = () => {
  for (const cache of [require.cache, __non_webpack_require__.cache]) {
    for (const [id, cached] of Object.entries(cache)) {
      if (!cached.loaded && (cache === require.cache || cached.path === __dirname)) delete cache[id]
    }
  }
}
exports.Unloaded = class {}
// Naming module.loaded makes the bundler keep it for every module.
const ignore = () => module.loaded
const load = (readChunk, id) => (readChunk(), __webpack_require__(id))
const exportsOf = (id) => (require.cache[id]?.loaded ? require.cache[id].exports : undefined)
`

/** Writes the module through which deferred imports are reached. Each method gives the name of one of its functions. */
export class Loaders {
  #functions = new Map()
  #chunks = new Map()

  load(target) {
    if (isDeferredBuiltIn(target)) return this.#define('load', target, `require('${target}')`)
    return this.#define('load', target, `load(${nameOf('read', chunkOf(target))}, ${this.#idOf(target)})`)
  }

  ifLoaded(target) {
    return this.#define('peek', target, `exportsOf(${this.#idOf(target)})`)
  }

  /** In a CommonJS bundle, `require.ensure` has read the chunk by the time it returns; only its callback comes later. */
  source() {
    const readers = Array.from(
      this.#chunks,
      ([chunk, paths]) =>
        `function ${nameOf('read', chunk)}() { require.ensure(${JSON.stringify([...paths])}, ignore, '${chunk}') }`,
    )
    return [PREAMBLE, ...readers, ...this.#functions.values()].join('\n')
  }

  /** Listing the module in its chunk also keeps the bundler from joining it to another, where it would have no id. */
  #idOf(target) {
    const chunk = chunkOf(target)
    this.#chunks.set(chunk, (this.#chunks.get(chunk) ?? new Set()).add(`./${target}`))
    return `require.resolveWeak('./${target}')`
  }

  #define(verb, target, expression) {
    const name = nameOf(verb, target)
    this.#functions.set(name, `let ${name}; exports.${name} = () => (${name} ??= ${expression})`)
    return name
  }
}

function nameOf(verb, subject) {
  return `${verb}_${subject.replace(/\W/g, '_')}`
}
