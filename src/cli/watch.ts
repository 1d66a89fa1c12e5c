import { statSync } from 'node:fs'
import { dirname } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

const POLL_MS = 200

/**
 * Runs again whenever a path that the last run looked at changes, until the process is stopped. Polling sees files
 * that editors replace and files that do not exist yet, on every file system. A run gives the paths that it
 * wrote, which are no reason for another.
 */
export async function watch(runOnce: (onAccess: (path: string) => void) => Promise<readonly string[]>): Promise<never> {
  for (;;) {
    const seen = new Map<string, string>()
    const written = await runOnce((path) => seen.has(path) || seen.set(path, stateOf(path)))
    for (const path of new Set(written.flatMap(withParents))) if (seen.has(path)) seen.set(path, stateOf(path))
    do await sleep(POLL_MS)
    while ([...seen].every(([path, state]) => stateOf(path) === state))
  }
}

function withParents(path: string): string[] {
  return dirname(path) === path ? [path] : [path, ...withParents(dirname(path))]
}

function stateOf(path: string): string {
  try {
    const { ino, size, mtimeMs, mode } = statSync(path)
    return [ino, size, mtimeMs, mode].join()
  } catch {
    return 'absent'
  }
}
