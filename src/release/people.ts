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

  /** Authors and co-authors, with repeats. */
  behind(commits: readonly Commit[]): string[] {
    return commits.flatMap(({ author, message }) => [author, ...coAuthorsOf(message)].map((each) => this.nameOf(each)))
  }
}
