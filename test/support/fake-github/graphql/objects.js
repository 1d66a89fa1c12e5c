const LONGEST_TEXT = 512_000

/** `Repository.object`, for blobs. The lookups of one query share a git process. */
export function objectFields(repository) {
  const oids = []
  let blobs
  return {
    async object({ oid }) {
      const index = oids.push(oid) - 1
      blobs ??= Promise.resolve().then(() => repository.readBlobs(oids))
      const bytes = (await blobs)[index]
      return bytes && { __typename: 'Blob', text: bytes.includes(0) ? null : bytes.toString('utf8', 0, LONGEST_TEXT) }
    },
  }
}
