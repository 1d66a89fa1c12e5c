import { RenderError } from '../../diagnostics/error.js'
import type { Span } from '../../diagnostics/source.js'
import { didYouMean } from '../../diagnostics/suggest.js'
import { textOfSpan } from '../syntax/tree.js'
import { Missing } from '../values/marked.js'
import type { Machine } from './machine.js'

/** An undefined name in a syntax without tags, where `??` is no remedy and the token may be meant as text. */
class MissingToken extends Missing {
  override toError(): RenderError {
    const remedy = 'bind it or set an environment variable of that name; the missing option can also let it pass'
    const hint = didYouMean(this.name, this.knownNames()) ?? remedy
    return new RenderError('missing', `${this.expression} is not defined`, { span: this.span, hint })
  }
}

/** Undefined under `missing: empty`. The known names are the variables and the environment, unless given. */
export function missingToken(m: Machine, name: string, span: Span, knownNames?: () => Iterable<string>) {
  if (m.options.missing === 'empty') return undefined
  const { scope } = m.frame
  const known = knownNames ?? (() => [...scope.visibleNames(), ...m.options.environment.keys()])
  return new MissingToken(textOfSpan(span), name, span, known)
}
