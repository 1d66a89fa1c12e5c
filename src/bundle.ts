// The bundle's one entry point. The three small files beside it in dist/ each take their part.
export { runAction } from './action/main.js'
export { runCommand } from './cli/main.js'
export * from './index.js'
