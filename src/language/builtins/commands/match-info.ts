import { PsList } from '../../values/list.js'
import { PsMap } from '../../values/map.js'
import { PsObject, type Value } from '../../values/value.js'
import type { TypeDefinition } from '../type.js'

const NAME = 'Microsoft.PowerShell.Commands.MatchInfo'

export interface Context {
  readonly before: string[]
  readonly after: string[]
}

/** A line that `Select-String` found. */
export class MatchInfo extends PsObject {
  readonly typeName = NAME

  constructor(
    readonly line: string,
    readonly lineNumber: number,
    readonly pattern: string,
    readonly ignoreCase: boolean,
    readonly matches: Value[],
    readonly context?: Context,
  ) {
    super()
  }

  toText(): string {
    if (!this.context) return this.line
    const indented = (lines: string[]) => lines.map((line) => `  ${line}`)
    return [...indented(this.context.before), `> ${this.line}`, ...indented(this.context.after)].join('\n')
  }
}

export const matchInfoType: TypeDefinition<MatchInfo> = {
  name: NAME,
  members: {
    IgnoreCase: { get: (self) => self.ignoreCase },
    LineNumber: { get: (self) => self.lineNumber },
    Line: { get: (self) => self.line },
    Filename: { get: () => 'InputStream' },
    Path: { get: () => 'InputStream' },
    Pattern: { get: (self) => self.pattern },
    Context: {
      get: ({ context }) =>
        context === undefined
          ? null
          : PsMap.of('object', [
              ['PreContext', new PsList(context.before.slice())],
              ['PostContext', new PsList(context.after.slice())],
            ]),
    },
    Matches: { get: (self) => new PsList(self.matches.slice()) },
  },
}
