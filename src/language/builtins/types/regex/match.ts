import type { Budget } from '../../../../diagnostics/budget.js'
import type { Found, Pattern } from '../../../text/regex.js'
import { substitution } from '../../../text/regex/replace.js'
import { untranslatable } from '../../../text/regex/scanner.js'
import { PsList } from '../../../values/list.js'
import { plain } from '../../../values/marked.js'
import { PsObject, type Value } from '../../../values/value.js'
import { method, type Members, type TypeDefinition } from '../../type.js'
import { intArgument, positionIn, textArgument } from '../arguments.js'
import { operationFault } from '../faults.js'

const NAMESPACE = 'System.Text.RegularExpressions'

class PsCapture extends PsObject {
  readonly typeName: string = `${NAMESPACE}.Capture`

  constructor(
    readonly value: string,
    /** Finding a group's place takes a second, slower match, so it waits until someone asks. */
    readonly findIndex: () => number,
  ) {
    super()
  }

  toText(): string {
    return this.value
  }
}

class PsGroup extends PsCapture {
  override readonly typeName: string = `${NAMESPACE}.Group`

  constructor(
    readonly pattern: Pattern,
    readonly found: Found | undefined,
    /** -1 for a group that the pattern does not have. */
    readonly slot: number,
  ) {
    super(found?.groups[slot] ?? '', () => this.places().at(-1)?.index ?? 0)
  }

  get name(): string {
    return this.pattern.groups.names[this.slot] ?? ''
  }

  get success(): boolean {
    return this.found?.groups[this.slot] !== undefined
  }

  captures(): PsCapture[] {
    if (this.success && this.pattern.survey.repeatedGroups.has(this.name)) {
      throw untranslatable('reading every capture of a repeated group', 'find the repeats with [regex]::Matches()')
    }
    if (this.slot === 0) return this.success ? [this] : []
    return this.places().map(({ index, value }) => new PsCapture(value, () => index))
  }

  private places(): { index: number; value: string }[] {
    const { found, slot } = this
    if (!found || !this.success) return []
    const places = slot === 0 ? [found] : this.pattern.capturesOf(found, slot)
    return places.map(({ index, value }) => ({ index: index + (found.offset ?? 0), value }))
  }
}

/** .NET's Match, which is also its own first group. */
export class PsMatch extends PsGroup {
  override readonly typeName = `${NAMESPACE}.Match`

  constructor(pattern: Pattern, found: Found | undefined) {
    super(pattern, found, 0)
  }
}

class ResultCollection<Item extends PsCapture> extends PsObject {
  readonly typeName: string

  constructor(
    kind: 'Match' | 'Group' | 'Capture',
    readonly items: readonly Item[],
  ) {
    super()
    this.typeName = `${NAMESPACE}.${kind}Collection`
  }

  toText(): string {
    return this.typeName
  }

  override toBoolean(): boolean {
    return this.items.length > 0
  }

  override enumerate(): readonly Item[] {
    return this.items
  }
}

class GroupCollection extends ResultCollection<PsGroup> {
  constructor(readonly match: PsMatch) {
    const { pattern, found } = match
    const names = found ? pattern.groups.names : ['0']
    super(
      'Group',
      names.map((_, slot) => (slot === 0 ? match : new PsGroup(pattern, found, slot))),
    )
  }

  /** A name or number that no group has gives a group that failed. */
  find(key: Value): PsGroup {
    const { pattern, found } = this.match
    const bare = plain(key)
    const number = typeof bare === 'string' ? 0 : intArgument(bare)
    const slot = pattern.groups.slotOf(
      typeof bare === 'string' ? bare : String(number < 0 ? number + this.items.length : number),
    )
    return this.items[slot ?? -1] ?? new PsGroup(pattern, found, -1)
  }
}

export function collectMatches(pattern: Pattern, all: Iterable<Found>, budget: Budget): Value {
  const matches: PsMatch[] = []
  for (const found of all) {
    budget.list(matches.length + 1, 16 + found.groups.length)
    matches.push(new PsMatch(pattern, found))
  }
  return new ResultCollection('Match', matches)
}

const captureMembers: Members<PsCapture> = {
  Index: { get: (self) => self.findIndex() },
  Length: { get: (self) => self.value.length },
  Value: { get: (self) => self.value },
}

const groupMembers: Members<PsGroup> = {
  Success: { get: (self) => self.success },
  Name: { get: (self) => self.name },
  Captures: { get: (self) => new ResultCollection('Capture', self.captures()) },
  ...captureMembers,
}

const captureType: TypeDefinition<PsCapture> = { name: `${NAMESPACE}.Capture`, members: captureMembers }

const groupType: TypeDefinition<PsGroup> = {
  name: `${NAMESPACE}.Group`,
  bases: [captureType.name],
  members: groupMembers,
}

const matchType: TypeDefinition<PsMatch> = {
  name: `${NAMESPACE}.Match`,
  bases: [groupType.name, captureType.name],
  members: {
    Groups: { get: (self) => new GroupCollection(self) },
    ...groupMembers,
    NextMatch: method(0, ({ pattern, found }) => new PsMatch(pattern, found && pattern.after(found))),
    Result: method(1, ({ pattern, found }, [replacement], { budget }) => {
      if (!found) throw operationFault('a match that failed has no result')
      return substitution(textArgument(replacement), pattern.groups, budget)(found)
    }),
  },
}

function collectionType(kind: string): TypeDefinition<ResultCollection<PsCapture>> {
  return {
    name: `${NAMESPACE}.${kind}Collection`,
    bases: ['System.Collections.IList', 'System.Collections.ICollection', 'System.Collections.IEnumerable'],
    index: ({ items }, index) => items[positionIn(items.length, index)] ?? null,
    members: { Count: { get: ({ items }) => items.length } },
  }
}

const groupCollectionType: TypeDefinition<GroupCollection> = {
  ...collectionType('Group'),
  index: (self, key) => self.find(key),
  members: {
    Count: { get: ({ items }) => items.length },
    Keys: { get: ({ items }) => new PsList(items.map((group) => group.name)) },
    Values: { get: ({ items }) => new PsList([...items]) },
    ContainsKey: method(1, (self, [name]) => self.find(textArgument(name)).slot !== -1),
  },
}

export const matchTypes: TypeDefinition[] = [
  captureType,
  groupType,
  matchType,
  collectionType('Match'),
  collectionType('Capture'),
  groupCollectionType,
]
