import { unescape } from 'node:querystring'
import type { DataPath } from '../../formats/format.js'

/** The steps of a JSON Pointer. One that starts with `#` is part of a URL, so it is percent-encoded too. */
export function pointerSteps(pointer: string): string[] {
  const steps = pointer.split('/').slice(1)
  return steps.map((step) =>
    (pointer.startsWith('#') ? unescape(step) : step).replaceAll('~1', '/').replaceAll('~0', '~'),
  )
}

export function pointerTo(path: DataPath): string {
  const steps = path.map((step) => encodeURIComponent(String(step).replaceAll('~', '~0').replaceAll('/', '~1')))
  return ['#', ...steps].join('/')
}
