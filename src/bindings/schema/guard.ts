import { RenderError } from '../../diagnostics/error.js'
import { withTimeout } from '../../diagnostics/timeout.js'

/** Holds the use of a schema to the timeout, since a value can make one of its patterns backtrack without end. */
export class SchemaGuard {
  /** Kept so that each further environment does not wait as long again. */
  private fault: RenderError | undefined

  constructor(
    private readonly file: string,
    private readonly timeout: number,
  ) {}

  run<T>(work: () => T): T {
    if (this.fault) throw this.fault
    try {
      return withTimeout(this.timeout, work)
    } catch (error) {
      throw (this.fault = this.explain(error)) ?? error
    }
  }

  private explain(error: unknown): RenderError | undefined {
    const { file, timeout } = this
    if (error instanceof RenderError && error.code === 'timeout') {
      const message = `limit exceeded: checking the values took longer than its timeout of ${timeout} s`
      const hint = 'look for a pattern that backtracks or uniqueItems on a very long list, or raise the timeout option'
      return new RenderError('timeout', message, { file, hint })
    }
    if (!(error instanceof RangeError && error.message.includes('call stack'))) return undefined
    const hint = 'look for a $ref that leads back to its own schema, or a pattern that meets a very long text'
    return new RenderError('limit', 'limit exceeded: the checks of the schema nest too deeply for the stack', {
      file,
      hint,
    })
  }
}
