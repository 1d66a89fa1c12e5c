import { compareOrdinal } from '../../values/collation.js'
import { makeInteger } from '../../values/numbers.js'
import { toText } from '../../values/text.js'
import { PsObject, type Plain, type Value } from '../../values/value.js'
import { method, type TypeDefinition } from '../type.js'
import { checkArity, intArgument, sizeArgument, textArgument } from './arguments.js'
import { argumentFault } from './faults.js'
import { castByParsing, parseMethods, parseOrThrow } from './parsing.js'

const LONGEST_SEMANTIC = 65_536
const LARGEST_PART = 2 ** 31 - 1
const SEMANTIC = /^(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:-([\da-z.-]+))?(?:\+([\da-z.-]+))?$/i
const SEMANTIC_HINT = 'a semantic version, such as 1.2.3 or 1.2.3-rc.1'
const VERSION_HINT = 'a version of two to four numbers, such as 1.2.3'

class PsVersion extends PsObject {
  readonly typeName = 'System.Version'

  constructor(readonly parts: readonly number[]) {
    super()
  }

  part(at: number): number {
    return this.parts[at] ?? -1
  }

  toText(): string {
    return this.parts.join('.')
  }

  override coerce(other: Plain): PsVersion | undefined {
    return other instanceof PsSemanticVersion ? new PsVersion(other.parts) : parseVersion(toText(other))
  }

  override compareTo(other: PsVersion): number {
    return [0, 1, 2, 3].reduce((order, at) => order || Math.sign(this.part(at) - other.part(at)), 0)
  }
}

class PsSemanticVersion extends PsObject {
  readonly typeName = 'System.Management.Automation.SemanticVersion'

  constructor(
    readonly parts: readonly number[],
    readonly preRelease: string | null,
    readonly build: string | null,
  ) {
    super()
  }

  toText(): string {
    return spell(this.parts, this.preRelease, this.build)
  }

  override coerce(other: Plain): PsSemanticVersion | undefined {
    return parseSemantic(toText(other))
  }

  override compareTo(other: PsSemanticVersion): number {
    return (
      new PsVersion(this.parts).compareTo(new PsVersion(other.parts)) ||
      compareLabels(this.preRelease, other.preRelease)
    )
  }
}

function spell(parts: readonly number[], preRelease: string | null, build: string | null): string {
  return parts.join('.') + (preRelease ? `-${preRelease}` : '') + (build ? `+${build}` : '')
}

/** A release comes after its prereleases. In a label, numbers come before words. */
function compareLabels(left: string | null, right: string | null): number {
  if (left === null || right === null) return Number(left === null) - Number(right === null)
  const [ours, theirs] = [left.split('.'), right.split('.')]
  for (const [at, a] of ours.entries()) {
    const b = theirs[at]
    if (b === undefined) return 1
    const [aIsNumber, bIsNumber] = [/^\d+$/.test(a), /^\d+$/.test(b)]
    const order = aIsNumber && bIsNumber ? Math.sign(a.length - b.length) : Number(bIsNumber) - Number(aIsNumber)
    if (a !== b) return order || compareOrdinal(a, b)
  }
  return Math.sign(ours.length - theirs.length)
}

function parseVersion(text: string): PsVersion | undefined {
  const parts = text.split('.', 5).map((part) => (/^\+?\d+$/.test(part.trim()) ? Number(part) : NaN))
  return parts.length >= 2 && parts.length <= 4 && parts.every((part) => part <= LARGEST_PART)
    ? new PsVersion(parts)
    : undefined
}

function parseSemantic(text: string): PsSemanticVersion | undefined {
  const [, major, minor = 0, patch = 0, preRelease = null, build = null] =
    (text.length <= LONGEST_SEMANTIC && SEMANTIC.exec(text)) || []
  const parts = [major, minor, patch].map(Number)
  const hasBadLabel = /^\.|\.\.|\.$|(?:^|\.)0\d+(?:\.|$)/.test(preRelease ?? '') || /^\.|\.\.|\.$/.test(build ?? '')
  return hasBadLabel || !parts.every((part) => part <= LARGEST_PART)
    ? undefined
    : new PsSemanticVersion(parts, preRelease, build)
}

function constructSemantic(args: readonly Value[]): PsSemanticVersion {
  const [major, minor = 0, patch = 0, preRelease, build] = checkArity('a semantic version', [1, 5], args)
  const parts = args.length === 1 ? [] : [major, minor, patch].map(sizeArgument)
  return parseOrThrow(
    SEMANTIC_HINT,
    parseSemantic,
    args.length === 1 ? major : spell(parts, textArgument(preRelease), textArgument(build)),
  )
}

const versionType: TypeDefinition<PsVersion> = {
  name: 'System.Version',
  accelerators: ['version'],
  bases: ['System.IComparable'],
  convert: (value) =>
    value instanceof PsSemanticVersion ? new PsVersion(value.parts) : castByParsing(VERSION_HINT, parseVersion, value),
  construct(args) {
    if (checkArity('a version', [0, 4], args).length === 1) return parseOrThrow(VERSION_HINT, parseVersion, args[0])
    return new PsVersion(args.length === 0 ? [0, 0] : args.map((part) => sizeArgument(part)))
  },
  statics: parseMethods(VERSION_HINT, parseVersion),
  members: {
    Major: { get: (self) => self.part(0) },
    Minor: { get: (self) => self.part(1) },
    Build: { get: (self) => self.part(2) },
    Revision: { get: (self) => self.part(3) },
    MajorRevision: { get: (self) => makeInteger('Int16', BigInt(self.part(3) >> 16)) },
    MinorRevision: { get: (self) => makeInteger('Int16', BigInt.asIntN(16, BigInt(self.part(3)))) },
    Clone: method(0, (self) => self),

    ToString: method([0, 1], ({ parts }, [count = parts.length]) => {
      const wanted = intArgument(count)
      if (wanted < 0 || wanted > parts.length) {
        throw argumentFault(`cannot take ${wanted} of the ${parts.length} parts of this version`)
      }
      return parts.slice(0, wanted).join('.')
    }),
  },
}

const semanticVersionType: TypeDefinition<PsSemanticVersion> = {
  name: 'System.Management.Automation.SemanticVersion',
  accelerators: ['semver'],
  bases: ['System.IComparable'],
  convert: (value) => castByParsing(SEMANTIC_HINT, parseSemantic, value),
  construct: constructSemantic,
  statics: {
    ...parseMethods(SEMANTIC_HINT, parseSemantic),
    Compare: method(2, (_, [left = null, right = null]) =>
      constructSemantic([left]).compareTo(constructSemantic([right])),
    ),
  },
  members: {
    Major: { get: (self) => self.parts[0] ?? 0 },
    Minor: { get: (self) => self.parts[1] ?? 0 },
    Patch: { get: (self) => self.parts[2] ?? 0 },
    PreReleaseLabel: { get: (self) => self.preRelease },
    BuildLabel: { get: (self) => self.build },
  },
}

export const versionTypes: TypeDefinition[] = [versionType, semanticVersionType]
