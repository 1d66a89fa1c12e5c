import type { Commit, Person } from './history.js'
import { coAuthorsOf } from './message.js'

/** Gives each person one name: the GitHub login where it is known, else the first name used with the address. */
export class People {
  private readonly names: Map<string, string>

  constructor(private readonly logins: ReadonlyMap<string, string>) {
    this.names = new Map(logins)
  }

  loginOf({ email }: Person): string | undefined {
    return this.logins.get(email.toLowerCase())
  }

  nameOf({ name, email }: Person): string {
    const address = email.toLowerCase() || name
    const known = this.names.get(address)
    if (known === undefined) this.names.set(address, name || email)
    return known ?? (name || email)
  }

  /** Authors and co-authors. */
  behind(commits: readonly Commit[]): Set<string> {
    const names = new Set<string>()
    for (const { author, message } of commits) {
      names.add(this.nameOf(author))
      for (const coAuthor of coAuthorsOf(message)) names.add(this.nameOf(coAuthor))
    }
    return names
  }
}
