import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Gives this process and its children a temporary folder of their own, and so their own code cache. Returns the clean-up. */
export default function useOwnTemporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'eps-render-'))
  process.env.TMPDIR = folder
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
}
