import { statSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'

const POLL_MS = 200

/**
 * Runs again whenever a path that the last run looked at changes, until the process is stopped. Polling sees files
 * that editors replace and files that do not exist yet, on every file system.
 */
export async function watch(runOnce: (onAccess: (path: string) => void) => Promise<void>): Promise<never> {
  for (;;) {
    const seen = new Map<string, string>()
    await runOnce((path) => seen.has(path) || seen.set(path, stateOf(path)))
    do await sleep(POLL_MS)
    while ([...seen].every(([path, state]) => stateOf(path) === state))
  }
}

function stateOf(path: string): string {
  try {
    const { ino, size, mtimeMs, mode } = statSync(path)
    return [ino, size, mtimeMs, mode].join()
  } catch {
    return 'absent'
  }
}
