import { expect } from 'vitest'
import { runCommand } from '../support/bundle.js'
import { folderWith } from '../support/folder.js'

export const MIB = 1024 * 1024

export const NAMES = {
  template: /a template may be at most 16 MiB/,
  values: /a bindings file may be at most 64 MiB/,
  nodes: /10 million nodes/,
  nesting: /nest at most 200 levels/,
  cycle: /stands inside the value that it names/,
  depth: /at most 500 levels deep/,
  stack: /nest too deeply for the stack/,
  string: /one string or one output may be at most 256 MiB/,
  list: /at most 10 million items/,
  memory: /at most 1 GiB of memory/,
  path: /a path may be at most 65,536 characters/,
  time: /longer than its timeout/,
  targets: /at most 100,000 targets/,
  outputs: /outputs of a run may be at most 1 GiB/,
}

/** Runs the command with a heap of this many MiB. Filling a small one proves the same, sooner. */
export function runLimited(args, files, { heap = 1024, ...options } = {}) {
  return runCommand(args, { cwd: folderWith(files), nodeArgs: [`--max-old-space-size=${heap}`], ...options })
}

export function runTemplate(template, args = [], options = {}) {
  return runLimited(['t.eps', ...args], { 't.eps': template }, options)
}

export function expectRefusal({ code, stdout, stderr }, limit) {
  expect(stderr).toMatch(NAMES[limit])
  expect(stderr).not.toMatch(/^\s+at |FATAL/m)
  expect({ code, printed: stdout.length }).toEqual({ code: 1, printed: 0 })
}

export function expectOutput({ code, stdout, stderr }, text) {
  expect({ code, stdout, stderr }).toEqual({ code: 0, stdout: text, stderr: '' })
}
