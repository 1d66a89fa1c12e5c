import { RenderError } from '../diagnostics/error.js'

const RULE = 'none of " : < > | * ? or a line break'
const FORBIDDEN = /[":<>|*?\r\n]/

export function checkArtifactName(name: string): void {
  // The upload library logs the name as it is, and the runner takes `##[` anywhere in a line for a command.
  if (name.trim() === '' || FORBIDDEN.test(name) || /[\\/]|##\[/.test(name)) {
    throw new RenderError('artifact', `${JSON.stringify(name)} cannot be the name of an artifact`, {
      hint: `a name is not empty, and has no slash, no backslash, no ##[ and ${RULE}`,
    })
  }
}

export function checkArtifactPaths(paths: readonly string[]): void {
  for (const path of paths) {
    const message = `an artifact cannot hold the path ${JSON.stringify(path)}`
    if (FORBIDDEN.test(path)) throw new RenderError('artifact', message, { hint: `its paths have ${RULE}` })
    if (path.split(/[\\/]/).some((segment) => segment === '' || segment === '..')) {
      throw new RenderError('artifact', message, { hint: 'let `output` lie inside the working directory' })
    }
  }
}
