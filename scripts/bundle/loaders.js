import { chunkOf, isDeferredBuiltIn } from './chunks.js'

export const LOADERS_FILE = 'loaders.cjs'

// A timeout can stop a render while it loads code. What was left half loaded is forgotten, to be loaded again.
// Node remembers the files that it loads; the launcher does not.
const PREAMBLE = `
exports.forgetUnfinished = () => {
  for (const cache of [require.cache, __non_webpack_require__.cache ?? {}]) {
    for (const [id, cached] of Object.entries(cache)) {
      if (!cached.loaded && (cache === require.cache || cached.path === __dirname)) delete cache[id]
    }
  }
}
exports.Unloaded = class {}
// Naming module.loaded makes the bundler keep it for every module.
const ignore = () => module.loaded
exports.load = (at) => (loaded[at] ??= (READERS[at](), __webpack_require__(IDS[at])))
exports.ifLoaded = (at) => (seen[at] ??= require.cache[IDS[at]]?.loaded ? require.cache[IDS[at]].exports : undefined)
`

/**
 * Writes the module through which deferred imports are reached. Each method gives a call to one of its exports.
 * Our modules go by number, since a function for each would be set up at every start.
 */
export class Loaders {
  #targets = []
  #builtIns = new Set()

  load(target) {
    if (!isDeferredBuiltIn(target)) return `load(${this.#numberOf(target)})`
    this.#builtIns.add(target)
    return `${nameOf(target)}()`
  }

  ifLoaded(target) {
    return `ifLoaded(${this.#numberOf(target)})`
  }

  source() {
    const targets = this.#targets
    return [
      PREAMBLE,
      ...[...new Set(targets.map(chunkOf))].map((chunk) => this.#readerOf(chunk)),
      `const READERS = [${targets.map((target) => readerName(chunkOf(target)))}]`,
      `const IDS = [${targets.map((target) => `require.resolveWeak('./${target}')`)}]`,
      'const loaded = new Array(IDS.length), seen = new Array(IDS.length)',
      ...Array.from(this.#builtIns, (builtIn) => {
        const name = nameOf(builtIn)
        return `let ${name}; exports.${name} = () => (${name} ??= require('${builtIn}'))`
      }),
    ].join('\n')
  }

  /**
   * In a CommonJS bundle, `require.ensure` has read the chunk by the time it returns; only its callback comes later.
   * Listing a module here also keeps the bundler from joining it to another, where it would have no id.
   */
  #readerOf(chunk) {
    const paths = this.#targets.filter((target) => chunkOf(target) === chunk).map((target) => `./${target}`)
    return `function ${readerName(chunk)}() { require.ensure(${JSON.stringify(paths)}, ignore, '${chunk}') }`
  }

  #numberOf(target) {
    if (!this.#targets.includes(target)) this.#targets.push(target)
    return this.#targets.indexOf(target)
  }
}

function readerName(chunk) {
  return nameOf(`read-${chunk}`)
}

function nameOf(subject) {
  return subject.replace(/\W/g, '_')
}
