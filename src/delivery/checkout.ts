import { execFile } from 'node:child_process'

/** Asks git about the local checkout. Gives undefined where there is no git, no checkout or no answer. */
export function askGit(folder: string, args: readonly string[], input = ''): Promise<string | undefined> {
  return new Promise((resolve) => {
    const git = execFile('git', ['-C', folder, ...args], { maxBuffer: Infinity }, (error, output) => {
      resolve(error ? undefined : output.replace(/\n$/, ''))
    })
    // Git may exit before it has read its input, which the callback reports.
    git.stdin?.on('error', () => undefined).end(input)
  })
}
