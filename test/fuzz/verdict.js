import { withTimeout } from '../../src/diagnostics/timeout.js'
import { RenderError } from '../../src/index.js'

/** Far beyond what a batch takes on a slow machine. */
const HANG_SECONDS = 60

/** Parses each text, and lists those that gave neither a result nor a RenderError with a position. */
export function faultsOf(texts, parse) {
  const faults = []
  let text
  try {
    withTimeout(HANG_SECONDS, () => {
      for (text of texts) faults.push({ text, fault: faultOf(() => parse(text)) })
    })
  } catch {
    faults.push({ text, fault: 'it hangs' })
  }
  return faults.filter(({ fault }) => fault !== undefined)
}

function faultOf(parse) {
  try {
    parse()
  } catch (error) {
    if (!(error instanceof RenderError)) return String(error.stack).split('\n', 3).join('\n')
    // The time may run out before the first statement, and a file in the wrong encoding has no lines.
    const needsPosition = error.code !== 'timeout' && error.code !== 'encoding'
    if (needsPosition && !(error.line >= 1 && error.column >= 1)) return `no position: ${error.message}`
  }
}
