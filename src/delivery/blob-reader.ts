import { setImmediate as nextTurn } from 'node:timers/promises'
import { GitHubError } from '../github/failure.js'
import { reading, type Repository } from '../github/repository.js'
import { batches } from './batches.js'
import { objectId, type Entry } from './git-objects.js'

const BATCH = { items: 250, bytes: 4 * 1024 * 1024 }
const SMALLEST_BATCH = 4

interface BlobTexts {
  readonly repository: Readonly<Record<string, { readonly text?: string | null } | null>> | null
}

/** Reads stored files. REST takes a request for each, so where many are wanted their text comes through GraphQL. */
export class BlobReader {
  private readonly blobs = new Map<string, Uint8Array>()
  private readonly expected = new Map<string, Entry>()
  private queue: Promise<unknown> = Promise.resolve()
  private batching = true

  constructor(private readonly repository: Repository) {}

  /** Notes that a file is likely to be read, so that it can come along with another. */
  expect(entry: Entry): void {
    if (!this.blobs.has(entry.sha)) this.expected.set(entry.sha, entry)
  }

  read(entry: Entry): Promise<Uint8Array> {
    this.expect(entry)
    const bytes = this.queue.then(() => this.blobs.get(entry.sha) ?? this.fetch(entry))
    this.queue = bytes.catch(() => undefined)
    return bytes
  }

  private async fetch(entry: Entry): Promise<Uint8Array> {
    // Lets reads that were started together announce themselves.
    await nextTurn()
    const wasExpected = this.expected.delete(entry.sha)
    if (this.batching && wasExpected) {
      const [batch = []] = batches([entry, ...this.expected.values()], BATCH, ({ size }) => size ?? 0)
      if (batch.length >= SMALLEST_BATCH) await this.fetchTexts(batch)
    }
    const bytes = this.blobs.get(entry.sha) ?? (await this.fetchBytes(entry))
    this.blobs.set(entry.sha, bytes)
    return bytes
  }

  private async fetchTexts(batch: readonly Entry[]): Promise<void> {
    const { client, at, fullName } = this.repository
    const fields = batch.map(({ sha }) => `b${sha}: object(oid: "${sha}") { ... on Blob { text } }`)
    const query = `query ($owner: String!, $repo: String!) { repository(owner: $owner, name: $repo) { ${fields.join(' ')} } }`
    try {
      const { repository } = await client.graphql<BlobTexts>(query, at, reading(`read files of ${fullName}`))
      for (const { sha } of batch) {
        // GraphQL cuts long text and recodes what is not UTF-8, so only text with the right hash is kept.
        const bytes = Buffer.from(repository?.[`b${sha}`]?.text ?? '')
        if (objectId('blob', bytes, sha) === sha) this.blobs.set(sha, bytes)
        this.expected.delete(sha)
      }
    } catch (error) {
      // GraphQL needs a token even for a public repository, and has a rate limit of its own.
      if (!(error instanceof GitHubError)) throw error
      this.batching = false
    }
  }

  private async fetchBytes({ sha }: Entry): Promise<Uint8Array> {
    const { client, at, fullName } = this.repository
    const route = 'GET /repos/{owner}/{repo}/git/blobs/{file_sha}'
    const blob = await client.read(route, { ...at, file_sha: sha }, reading(`read a file of ${fullName}`))
    return Buffer.from(blob.content, 'base64')
  }
}
