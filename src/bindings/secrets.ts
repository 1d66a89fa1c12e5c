import { RenderError } from '../diagnostics/error.js'
import { didYouMean } from '../diagnostics/suggest.js'
import { wildcardMatcher } from '../language/text/wildcard.js'
import { SecretValue } from '../language/values/marked.js'
import type { Plain } from '../language/values/value.js'
import { formsOf } from './secret-forms.js'

/** A shorter secret counts as present only where it is the whole text, since it would turn up by chance. */
const SHORTEST_CONTAINED = 4

type Variables = ReadonlyMap<string, string>

/** The secrets of a run: it sees who reads them, and clears text of them. */
export class Secrets {
  /** Set when a secret is read. Clear it before the work in question. */
  wasRead = false
  private readonly values = new Set<string>()
  private forms: string[] = []

  constructor(private readonly onForm: (form: string) => void = () => undefined) {}

  add(secret: string): void {
    if (secret === '' || this.values.has(secret)) return
    this.values.add(secret)
    const forms = formsOf(secret)
    forms.forEach((form) => this.onForm(form))
    this.forms = [...new Set([...this.forms, ...forms])]
  }

  /** Whether a text or a file has a secret in it, in any form. */
  appearIn(content: string | Buffer): boolean {
    if (this.values.size === 0) return false
    return (typeof content === 'string' && this.values.has(content)) || this.areInside(content)
  }

  /** As `appearIn`, less the secrets that are short enough to turn up by chance. */
  areInside(content: string | Buffer): boolean {
    return this.forms.some((form) => form.length >= SHORTEST_CONTAINED && content.includes(form))
  }

  /** The value in a form whose every use is seen. */
  guard(value: Plain): SecretValue {
    return new SecretValue(value, () => (this.wasRead = true))
  }

  redact(text: string): string {
    return this.cover(text, () => '***')
  }

  /** Keeps lines and columns, for text that errors point into. */
  blank(text: string): string {
    return this.cover(text, (secret) => secret.replace(/[^\r\n]/g, '*'))
  }

  /** Finds every form before it covers any, so that one which overlaps another leaves nothing behind. */
  private cover(text: string, mask: (secret: string) => string): string {
    const ranges: [start: number, end: number][] = []
    for (const form of this.forms) {
      for (let at = text.indexOf(form); at !== -1; at = text.indexOf(form, at + 1)) ranges.push([at, at + form.length])
    }
    let covered = ''
    let done = 0
    for (const [start, end] of ranges.sort((a, b) => a[0] - b[0] || b[1] - a[1])) {
      if (end > done) covered += text.slice(done, start) + mask(text.slice(Math.max(start, done), end))
      done = Math.max(done, end)
    }
    return covered + text.slice(done)
  }
}

/** The variables that the `secrets` option names. A glob sees only those that templates may see too. */
export function declaredSecrets(entries: readonly string[], all: Variables, visible: Variables): Map<string, string> {
  const declared = new Map<string, string>()
  for (const entry of entries) {
    const pattern = entry.replace(/\?$/, '')
    if (!/^[\w*?.[\]-]+$/.test(pattern)) {
      throw new RenderError('usage', 'secrets takes the names of environment variables, not their values', {
        hint: "pass each secret in the step's env, and list its name here",
      })
    }
    const names = /[*?[]/.test(pattern) ? [...visible.keys()].filter(wildcardMatcher(pattern, true)).sort() : [pattern]
    const empty = names.length === 0 ? pattern : names.find((name) => !all.get(name))
    if (empty !== undefined && pattern === entry) throw emptySecret(empty, all)
    for (const name of names) if (all.get(name)) declared.set(name, all.get(name) ?? '')
  }
  return declared
}

function emptySecret(name: string, variables: Variables): RenderError {
  const hint = variables.has(name)
    ? `a secret that is not defined, or not passed to this run, arrives empty; write ${name}? if that is fine`
    : (didYouMean(name, variables.keys()) ?? `pass it in the environment, or write ${name}? if it is optional`)
  return new RenderError('secret', `the secret ${name} is ${variables.has(name) ? 'empty' : 'not set'}`, { hint })
}
