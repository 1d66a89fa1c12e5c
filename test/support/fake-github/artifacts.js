import { createHash } from 'node:crypto'
import { inflateRawSync } from 'node:zlib'
import { ok } from './replies.js'

const SERVICE = '/twirp/github.actions.results.api.v1.ArtifactService/'
const BLOBS = '/account/container/'
const base64url = (json) => Buffer.from(JSON.stringify(json)).toString('base64url')

export const RUNTIME_TOKEN = `${base64url({ alg: 'none' })}.${base64url({ scp: 'Actions.Results:run:job' })}.`

/** The service behind @actions/artifact, with the blob store that it sends uploads to. */
export class ArtifactService {
  #uploads = []

  /** The finished artifacts: { id, name, expiresAt, zip, files }, where `files` has each file's text by path. */
  get finished() {
    return this.#uploads.filter((upload) => upload.files)
  }

  /** The name of the operation at a path, if it is one of this service's. */
  routeOf(path) {
    if (path.startsWith(SERVICE)) return path.slice(SERVICE.length)
    return path.startsWith(BLOBS) ? 'PutBlob' : undefined
  }

  answer(request) {
    if (request.route === 'PutBlob') return this.#put(request)
    if (request.token !== RUNTIME_TOKEN) return { status: 401, body: { code: 'unauthenticated', msg: 'bad token' } }
    return request.route === 'CreateArtifact' ? this.#create(request) : this.#finalize(request)
  }

  #create({ body: { name, expires_at: expiresAt }, url }) {
    if (this.finished.some((artifact) => artifact.name === name)) {
      return {
        status: 409,
        body: { code: 'already_exists', msg: 'an artifact with this name already exists on the workflow run' },
      }
    }
    const id = this.#uploads.length + 1
    this.#uploads.push({ id, name, expiresAt, blocks: new Map() })
    return ok({ ok: true, signed_upload_url: `${new URL(url).origin}${BLOBS}${id}?sig=signature` })
  }

  #put({ url, query, bytes }) {
    const upload = this.#uploads[new URL(url).pathname.slice(BLOBS.length) - 1]
    if (query.comp === 'block') upload.blocks.set(query.blockid, bytes)
    else {
      upload.zip = Buffer.concat(
        [...bytes.toString().matchAll(/<Latest>([^<]+)/g)].map(([, id]) => upload.blocks.get(id)),
      )
    }
    return { status: 201 }
  }

  #finalize({ body: { name, hash } }) {
    const upload = this.#uploads.findLast((each) => each.name === name)
    if (hash !== `sha256:${createHash('sha256').update(upload.zip).digest('hex')}`) return ok({ ok: false })
    upload.files = unzip(upload.zip)
    return ok({ ok: true, artifact_id: String(upload.id) })
  }
}

/** Walks the zip's central directory. The offsets are those of its records in PKWARE's APPNOTE. */
function unzip(zip) {
  const end = zip.lastIndexOf('PK\x05\x06')
  const files = {}
  for (let at = zip.readUInt32LE(end + 16); at < end;) {
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((offset) => zip.readUInt16LE(at + offset))
    const header = zip.readUInt32LE(at + 42)
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28)
    const data = zip.subarray(start, start + zip.readUInt32LE(at + 20))
    files[zip.toString('utf8', at + 46, at + 46 + nameLength)] = String(
      zip.readUInt16LE(at + 10) === 0 ? data : inflateRawSync(data),
    )
    at += 46 + nameLength + extraLength + commentLength
  }
  return files
}
