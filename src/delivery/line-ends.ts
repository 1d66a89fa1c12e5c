import type { Change, OutputFile, Snapshot } from '../workspace/snapshot.js'
import { askGit } from './checkout.js'

/** Whether `git add` turns CRLF into LF: always, or only in what looks like text and is not stored with CRLF. */
type Conversion = 'always' | 'auto'

/**
 * Gives the changes the line ends that `git add` would store. A checkout with `core.autocrlf` or `eol=crlf` has CRLF
 * in its templates and so in the results, while the repository has LF. What then equals the tip is no change.
 */
export async function withStoredLineEnds(
  changes: readonly Change[],
  tip: Snapshot,
  folder: string,
): Promise<readonly Change[]> {
  const paths = changes
    .filter((change) => change.kind !== 'deleted' && hasCrlf(change.file.bytes))
    .map(({ path }) => path)
  if (paths.length === 0) return changes
  const conversions = await conversionsOf(paths, folder)
  const kept: Change[] = []
  for (const change of changes) {
    const conversion = conversions.get(change.path)
    if (change.kind === 'deleted' || conversion === undefined) kept.push(change)
    else {
      const file = await convert(change.file, conversion, tip)
      if (file !== undefined) kept.push({ ...change, file })
    }
  }
  return kept
}

async function convert(file: OutputFile, conversion: Conversion, tip: Snapshot): Promise<OutputFile | undefined> {
  const text = Buffer.from(file.bytes).toString('latin1')
  if (conversion === 'auto' && /\0|\r(?!\n)/.test(text)) return file
  const converted = { ...file, bytes: Buffer.from(text.replaceAll('\r\n', '\n'), 'latin1') }
  if ((await tip.compare(converted)) === 'same') return undefined
  return conversion === 'auto' && hasCrlf(await tip.read(file.path)) ? file : converted
}

async function conversionsOf(paths: readonly string[], folder: string): Promise<Map<string, Conversion | undefined>> {
  const conversions = new Map<string, Conversion | undefined>()
  const top = await askGit(folder, ['rev-parse', '--show-toplevel'])
  if (top === undefined) return conversions
  const autocrlf = /^(true|input|yes|on|1)$/i.test((await askGit(top, ['config', '--get', 'core.autocrlf'])) ?? '')
  const answer = await askGit(top, ['check-attr', '-z', '--stdin', 'text', 'eol'], paths.join('\0'))
  // Each path gets six fields: itself, `text`, that value, itself, `eol`, that value.
  const fields = answer?.split('\0') ?? []
  paths.forEach((path, index) => {
    conversions.set(path, conversionOf(fields[index * 6 + 2], fields[index * 6 + 5], autocrlf))
  })
  return conversions
}

function conversionOf(text: string | undefined, eol: string | undefined, autocrlf: boolean): Conversion | undefined {
  if (text === 'unset') return undefined
  if (text === 'auto') return 'auto'
  if (text === 'set' || eol === 'lf' || eol === 'crlf') return 'always'
  return autocrlf ? 'auto' : undefined
}

function hasCrlf(bytes: Uint8Array | undefined): boolean {
  return bytes !== undefined && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes('\r\n')
}
