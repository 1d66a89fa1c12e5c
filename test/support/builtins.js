import { syncBuiltinESMExports } from 'node:module'
import timers from 'node:timers/promises'
import { vi } from 'vitest'

/** Replaces a function of one of Node's own modules until the test ends. Test files share modules, so none is mocked. */
export function replaceBuiltin({ onTestFinished }, module, name, implementation) {
  const spy = vi.spyOn(module, name).mockImplementation(implementation)
  syncBuiltinESMExports()
  onTestFinished(() => {
    spy.mockRestore()
    syncBuiltinESMExports()
  })
  return spy
}

/** Ends every pause at once. The spy that it gives knows how long each was meant to be. */
export function skipPauses(context) {
  return replaceBuiltin(context, timers, 'setTimeout', async () => {})
}
