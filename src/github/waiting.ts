import { setTimeout as sleep } from 'node:timers/promises'
import type { Reply } from './transport.js'

const MINUTE_MS = 60_000
const FIRST_BACKOFF_MS = 500
const UNPACED_WRITES = 20

export interface RateLimit {
  /** The primary limit is the token's allowance for an hour; a secondary one is about bursts. */
  readonly kind: 'primary' | 'secondary'
  readonly waitMs: number
}

/** The limit that refused a request, and how long GitHub asks to wait. `earlier` counts the refusals before this one. */
export function rateLimitOf({ status, headers, reason }: Reply, earlier: number): RateLimit | undefined {
  if (status !== 403 && status !== 429) return undefined
  const retryAfter = Number(headers['retry-after'])
  if (retryAfter >= 0) return { kind: 'secondary', waitMs: retryAfter * 1000 }
  const reset = Number(headers['x-ratelimit-reset'])
  if (Number(headers['x-ratelimit-remaining']) === 0 && reset > 0) {
    // The reset is a time on GitHub's clock, which the runner's may not match.
    const now = Date.parse(String(headers.date)) || Date.now()
    return { kind: 'primary', waitMs: Math.max(reset * 1000 - now, 0) + 1000 }
  }
  if (status === 403 && !/rate limit|abuse detection/i.test(reason)) return undefined
  return { kind: 'secondary', waitMs: MINUTE_MS * 2 ** earlier }
}

/** The pause after a server fault. It doubles each time, with jitter so that parallel jobs do not return together. */
export function backoffMs(earlier: number): number {
  return FIRST_BACKOFF_MS * 2 ** earlier * (1 + Math.random() / 2)
}

/** Keeps writes under GitHub's 80 a minute: the first few go at once, as a quick commit loses fewer races. */
export function createWritePacer(): () => Promise<void> {
  let recent: number[] = []
  return async () => {
    const now = Date.now()
    recent = recent.filter((time) => now - time < MINUTE_MS)
    const turn = recent.length < UNPACED_WRITES ? now : Math.max(now, (recent.at(-1) ?? now) + 1000)
    recent.push(turn)
    if (turn > now) await sleep(turn - now)
  }
}
