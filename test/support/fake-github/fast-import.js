// Commands for `git fast-import`, which writes blobs, trees, a commit and its branch in one process.

/** Text or bytes, with their length before them. */
export function data(content) {
  return Buffer.concat([Buffer.from(`data ${Buffer.byteLength(content)}\n`), Buffer.from(content), Buffer.from('\n')])
}

/** An entry is { path, mode } with a `content` or a `sha`; a null `sha` deletes. */
export function fileChange({ path, mode, content, sha }) {
  const quoted = `"${path.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`
  if (sha === null) return [`D ${quoted}\n`]
  return sha ? [`M ${mode} ${sha} ${quoted}\n`] : [`M ${mode} inline ${quoted}\n`, data(content)]
}
