export const ok = (body, headers) => ({ status: 200, body, headers })
export const created = (body) => ({ status: 201, body })
export const refusal = (status, message, more = {}) => ({ status, body: { message, ...more } })
export const notFound = () => refusal(404, 'Not Found')

export function invalid(resource, message) {
  return refusal(422, 'Validation Failed', { errors: [{ resource, code: 'custom', message }] })
}

/** One page of a list, with the Link header that leads to the next. `wrap` puts the items into the body. */
export function page(items, { query, url }, wrap = (slice) => slice) {
  const size = Math.min(Number(query.per_page ?? 30), 100)
  const number = Number(query.page ?? 1)
  const next = new URL(url)
  next.searchParams.set('page', number + 1)
  const headers = number * size < items.length ? { link: `<${next}>; rel="next"` } : {}
  return ok(wrap(items.slice((number - 1) * size, number * size)), headers)
}
