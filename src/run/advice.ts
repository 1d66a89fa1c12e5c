import { RenderError } from '../diagnostics/error.js'

/** The names that only an option or a door binds, with what binds them. */
const BOUND_BY = new Map([
  ['$secrets', 'name the environment variables that hold them in the secrets option'],
  ['$environment', 'set the environments option'],
  ['$item', "set for-each, and put {item.name} in the output or in this template's name"],
  ['$release', 'set the release-tag option'],
  ['$github', 'only the Action binds it; elsewhere give what the template needs, as in set github.sha=1234abc'],
  ['$inputs', 'only the Action binds it; elsewhere give what the template needs, as in set inputs.name=text'],
])

/** Gives the error for such a name a hint that a run's user can act on. */
export function withOptionAdvice(error: unknown): unknown {
  if (!(error instanceof RenderError) || error.code !== 'missing' || error.hint?.startsWith('did you mean')) {
    return error
  }
  const hint = BOUND_BY.get(error.message.replace(/ is not defined$/, '').toLowerCase())
  if (hint === undefined) return error
  return Object.assign(new RenderError(error.code, error.message, { span: error.span, hint }), { chain: error.chain })
}
