import { join } from 'node:path'
import { expect } from 'vitest'
import { RenderError, run } from '../../src/index.js'
import { filesIn, folderWith, writeFiles } from './folder.js'

/** A temporary project on which whole runs are made. */
export function projectWith(files = {}) {
  const root = folderWith(files)
  const warnings = []
  const project = {
    root,
    warnings,
    path: (name) => join(root, name),
    write: (more) => writeFiles(root, more),
    files: (below = '.', encoding) => filesIn(join(root, below), encoding),
    run: (options, env) => run({ workingDirectory: root, ...options }, { env, log: { warn: (w) => warnings.push(w) } }),

    /** The error of a run that must fail and leave every file as it was. */
    async refusal(options, env) {
      const before = project.files()
      const error = await project.run(options, env).catch((thrown) => thrown)
      expect(error).toBeInstanceOf(RenderError)
      expect(project.files()).toEqual(before)
      return error
    },

    /** What an expression holds, read back from JSON output. */
    async value(expression, options, env) {
      const { result } = await project.run({ templateText: `<%= ${expression} %>`, format: 'json', ...options }, env)
      return JSON.parse(result)
    },
  }
  return project
}
