import { RenderError } from '../../src/diagnostics/error.js'

/** The RenderError that an action throws. Anything else fails the test. */
export function faultOf(action) {
  try {
    action()
  } catch (error) {
    if (error instanceof RenderError) return error
    throw error
  }
  throw new Error('no error was thrown')
}

/** The code and line of the error that an action throws, as in `position:2`, or `none`. */
export function refusal(action) {
  try {
    action()
  } catch (error) {
    if (!(error instanceof RenderError)) throw error
    return `${error.code}:${error.line}`
  }
  return 'none'
}
