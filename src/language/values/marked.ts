import { RenderError } from '../../diagnostics/error.js'
import type { Span } from '../../diagnostics/source.js'
import { didYouMean } from '../../diagnostics/suggest.js'
import type { Scalar } from './data.js'
import type { Plain, Value } from './value.js'

/** A value with a note on where it came from. The mark survives assignment and passing; computing drops it. */
export abstract class Marked {
  abstract readonly plain: Plain
}

export function plain(value: Value): Plain {
  return typeof value === 'object' && value instanceof Marked ? value.plain : value
}

/** An undefined name or key. It acts as null until it becomes text. With `missing: empty` none is ever made. */
export class Missing extends Marked {
  constructor(
    /** As the author wrote it, such as `$db.usr`. */
    readonly expression: string,
    /** The part that was not found, such as `usr`. */
    readonly name: string,
    readonly span: Span | undefined,
    readonly knownNames: () => Iterable<string>,
    readonly plain: null | '' = null,
  ) {
    super()
  }

  /** What a `[string]` parameter holds: an empty string, which is still an error where it becomes text. */
  asEmptyText(): Missing {
    return new Missing(this.expression, this.name, this.span, this.knownNames, '')
  }

  toError(): RenderError {
    return new RenderError('missing', `${this.expression} is not defined`, { span: this.span, hint: this.hint() })
  }

  private hint(): string {
    const { name, expression } = this
    const known = [...this.knownNames()]
    // A .properties file gives such names.
    const dotted = known.find((other) => other.toLowerCase().startsWith(`${name.toLowerCase()}.`))
    if (dotted !== undefined && expression === `$${name}`) return `write a name with a dot in it as \${${dotted}}`
    const remedy = /^\$\{?env:/i.test(expression) ? 'set it in the environment' : 'bind it'
    return didYouMean(name, known) ?? `${remedy}, or give it a default, as in ${expression} ?? 'default'`
  }
}

/** A bound number, boolean or date that becomes text as its source spelled it: `1.10`, `0755`, `TRUE`. */
export class Spelled extends Marked {
  constructor(
    readonly plain: Plain,
    readonly spelling: string,
    /** What an output format gets for it. */
    readonly data: Scalar,
  ) {
    super()
  }
}

/** An environment variable: a string in code, and typed by its spelling where it is inserted as a whole value. */
export class EnvironmentText extends Marked {
  constructor(readonly plain: string) {
    super()
  }
}

export function looksFalse(text: string): boolean {
  return text.length <= 5 && /^(?:false|no|off)$/i.test(text)
}

/** A bound string spelled `false`, `no` or `off`. Testing it as a condition warns, since it counts as true. */
export class FalseLookingText extends Marked {
  constructor(readonly plain: string) {
    super()
  }
}

/** A value that holds a secret. Every use passes through `plain`, so no route to it goes unseen. */
export class SecretValue extends Marked {
  constructor(
    private readonly value: Plain,
    private readonly onRead: () => void,
  ) {
    super()
  }

  get plain(): Plain {
    this.onRead()
    return this.value
  }
}

/** What `Escape-X` or `ConvertTo-X` made. Format X does not encode it again where it fits as it is. */
export class Encoded extends Marked {
  constructor(
    readonly plain: string,
    /** A format's name, or `url`. */
    readonly format: string,
    /** `escaped` comes from `Escape-X`; `document` is a whole value, from `ConvertTo-X`. */
    readonly shape: 'escaped' | 'document',
  ) {
    super()
  }
}
