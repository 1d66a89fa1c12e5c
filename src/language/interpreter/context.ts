/** What the compiler knows about the block that it is in. */
export interface Context {
  /** A name with no binding falls back on the secrets and the environment. */
  readonly fallsBack: boolean
  /** The variables that the block names, so that automatic ones are made only where code reads them. */
  readonly mentions: Set<string>
}
