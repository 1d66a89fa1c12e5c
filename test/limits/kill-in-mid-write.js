// Loaded before the command. The process kills itself in its second call of the function that KILL_IN names.
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'

const name = process.env.KILL_IN
const real = fs[name]
let calls = 0

fs[name] = (path, content, options) => {
  if (++calls !== 2) return real(path, content, options)
  if (name === 'writeFileSync') real(path, content.subarray(0, content.length / 2), options)
  process.kill(process.pid, 'SIGKILL')
}
syncBuiltinESMExports()
