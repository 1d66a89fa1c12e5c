import compare from 'semver/functions/compare.js'
import inc from 'semver/functions/inc.js'

/** The version in a tag's name. Besides semver, it takes `v2`, `1.2.3.4`, `2026.01.31` and `1.0rc1`. */
export interface Version {
  /** All before the first number, such as `api/v`. */
  readonly prefix: string
  readonly text: string
  readonly numbers: readonly number[]
  readonly prerelease: string | undefined
}

export type Bump = 'major' | 'minor' | 'patch'

const LONGEST_NAME = 200
const SUFFIX = String.raw`(?:(?:-|\.?(?=[a-z]))([\da-z-]+(?:\.[\da-z-]+)*))?(?:\+[\da-z.-]+)?$`
// The surest shape comes first, since a prefix may hold numbers too.
const SHAPES = [
  String.raw`(?<![\d.])(\d+(?:\.\d+){2,})`,
  String.raw`(?<![\d.])(\d+\.\d+)`,
  String.raw`(?<!\d)(\d{4}-\d\d-\d\d)`,
  String.raw`(?<=^|[-_/@v])(\d+)(?![\da-z])`,
].map((numbers) => new RegExp(numbers + SUFFIX, 'i'))

export function parseVersion(name: string): Version | undefined {
  if (name.length > LONGEST_NAME) return undefined
  for (const shape of SHAPES) {
    const found = shape.exec(name)
    if (found === null) continue
    const [text, numbers = '', prerelease] = found
    return { prefix: name.slice(0, found.index), text, numbers: numbers.split(/[.-]/).map(Number), prerelease }
  }
  return undefined
}

/** The package that a tag belongs to: `api/` for `api/v1.0.0`, and nothing for `v1.0.0`. */
export function familyOf({ prefix }: Version): string {
  return prefix.replace(/(?<![a-z])v$/i, '')
}

export function compareVersions(a: Version, b: Version): number {
  for (let at = 0; at < Math.max(a.numbers.length, b.numbers.length); at++) {
    const difference = (a.numbers[at] ?? 0) - (b.numbers[at] ?? 0)
    if (difference !== 0) return difference
  }
  return compare(asSemver([], a.prerelease), asSemver([], b.prerelease), { loose: true })
}

/** Before 1.0.0 a breaking change raises the minor number, as 1.0.0 is for a person to declare. */
export function bumped({ numbers, prerelease, text }: Version, bump: Bump): string {
  const level = bump === 'major' && numbers[0] === 0 ? 'minor' : bump
  return inc(asSemver(numbers, prerelease), level, { loose: true }) ?? text
}

function asSemver([major = 0, minor = 0, patch = 0]: readonly number[], prerelease: string | undefined): string {
  return `${major}.${minor}.${patch}${prerelease === undefined ? '' : `-${prerelease}`}`
}
