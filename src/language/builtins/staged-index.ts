/**
 * Finds things by name in any letter case, reading their groups in order and only as far as it must. The bundle loads
 * a group's code when the group is read, so the common ones come first. No two things may share a name.
 */
export class StagedIndex<T> {
  private readonly byName = new Map<string, T>()
  private groupsRead = 0

  constructor(
    private readonly groups: readonly (() => readonly T[])[],
    private readonly namesOf: (thing: T) => readonly string[],
  ) {}

  find(lowerCaseName: string): T | undefined {
    for (;;) {
      const found = this.byName.get(lowerCaseName)
      const group = this.groups[this.groupsRead]
      if (found !== undefined || group === undefined) return found
      for (const thing of group()) for (const name of this.namesOf(thing)) this.byName.set(name.toLowerCase(), thing)
      this.groupsRead++
    }
  }

  all(): T[] {
    return this.groups.flatMap((group) => group())
  }
}
