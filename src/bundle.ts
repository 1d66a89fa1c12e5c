// The bundle's one entry point. The small files beside it in dist/ each take their part.
import { runAction as startAction } from './action/main.js'

export { runCommand } from './cli/main.js'
export { withDefaultFlags } from './cli/optimiser.js'
export * from './index.js'

/** A function of its own, so that the others do not load the Action's code. */
export const runAction = (): Promise<boolean> => startAction()
