import { execFile } from 'node:child_process'
import { RenderError } from '../diagnostics/error.js'

/** Runs git with no shell. Users' text belongs in `input` or after `--`, where git cannot take it for an option. */
export function git(folder: string, args: readonly string[], input = ''): Promise<string> {
  return new Promise((resolve, reject) => {
    const all = ['-C', folder, '--no-replace-objects', '--literal-pathspecs', ...args]
    const child = execFile('git', all, { maxBuffer: Infinity }, (error, output, complaint) => {
      if (error === null) return resolve(output)
      const [said = ''] = complaint.replace(/^(?:fatal|error): /, '').split(/\r?\n/)
      const reason = error.code === 'ENOENT' ? 'git is not installed' : `git failed: ${said || error.code}`
      reject(new RenderError('history', reason))
    })
    // Git may exit before it has read its input, which the callback reports.
    child.stdin?.on('error', () => undefined).end(input)
  })
}

export function linesOf(output: string): string[] {
  return output.split('\n').filter((line) => line !== '')
}
