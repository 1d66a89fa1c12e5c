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
const ignore = () => module.loaded
const exportsOf = (id) => (require.cache[id]?.loaded ? require.cache[id].exports : undefined)
`

/** Writes the module through which deferred imports are reached. Each method gives the name of one of its functions. */
export class Loaders {
  #functions = new Map()

  /** In a CommonJS bundle, `require.ensure` has read the chunk by the time it returns; only its callback comes later. */
  load(target) {
    if (isDeferredBuiltIn(target)) return this.#define('load', target, `require('${target}')`)
    const ensure = `require.ensure(['./${target}'], ignore, '${chunkOf(target)}')`
    return this.#define('load', target, `(${ensure}, __webpack_require__(require.resolveWeak('./${target}')))`)
  }

  ifLoaded(target) {
    return this.#define('peek', target, `exportsOf(require.resolveWeak('./${target}'))`)
  }

  source() {
    return [PREAMBLE, ...this.#functions.values()].join('\n')
  }

  #define(verb, target, expression) {
    const name = `${verb}_${target.replace(/\W/g, '_')}`
    this.#functions.set(name, `let ${name}; exports.${name} = () => (${name} ??= ${expression})`)
    return name
  }
}
