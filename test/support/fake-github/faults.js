// A fault stands between a request and its route: it gets a function that performs the request, and gives the reply.
import { refusal } from './replies.js'

export const refuse = (status, message) => () => refusal(status, message)

export const serverFault = (status) => () => ({ status, body: '<html><h1>Unicorn!</h1></html>' })

/** The connection ends before the request takes effect. */
export const dropConnection = () => ({ drop: 'at once' })

/** The request takes effect, `meanwhile` runs, and then the connection ends or `instead` is answered. */
export function loseReply({ meanwhile, instead = dropConnection } = {}) {
  return async (perform) => {
    await perform()
    meanwhile?.()
    return instead()
  }
}

/** The request takes effect, and the connection ends in the middle of the reply. */
export const breakOffReply = async (perform) => ({ ...(await perform()), drop: 'midway' })

/** Something else happens just before the request is served. */
export const precededBy = (action) => async (perform) => {
  await action()
  return perform()
}

/** Holds requests until so many have come, so that as many runs start from the same state. */
export function barrier(count) {
  let release
  const released = new Promise((resolve) => (release = resolve))
  return async (perform) => {
    const reply = await perform()
    if (--count === 0) release()
    await released
    return reply
  }
}

export function primaryRateLimit(seconds) {
  return () => {
    const now = new Date()
    const reset = Math.floor(now / 1000) + seconds
    const headers = { date: now.toUTCString(), 'x-ratelimit-remaining': 0, 'x-ratelimit-reset': reset }
    return { ...refusal(403, 'API rate limit exceeded for installation ID 1.'), headers }
  }
}

export function secondaryRateLimit(retryAfter, status = 403) {
  const headers = retryAfter === undefined ? {} : { 'retry-after': retryAfter }
  return () => ({ ...refusal(status, 'You have exceeded a secondary rate limit. Please wait a few minutes.'), headers })
}
