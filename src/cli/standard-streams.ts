import { fstatSync, writeSync } from 'node:fs'
import { ON_WINDOWS } from '../workspace/paths.js'

/** Writes straight to a file or pipe, since Node takes milliseconds to load its streams. The rest go through them. */
class StandardStream {
  onFault: (fault: NodeJS.ErrnoException) => void = () => undefined
  private stream: NodeJS.WriteStream | undefined
  private knownDirect: boolean | undefined

  constructor(
    private readonly descriptor: number,
    private readonly name: 'stdout' | 'stderr',
  ) {}

  get isTerminal(): boolean {
    return !this.isDirect && this.open().isTTY
  }

  write(content: string | Buffer): void {
    if (!this.isDirect) return void this.open().write(content)
    const bytes = typeof content === 'string' ? Buffer.from(content) : content
    let written = 0
    try {
      while (written < bytes.length) written += writeSync(this.descriptor, bytes, written)
    } catch (error) {
      const fault = error as NodeJS.ErrnoException
      // The pipe is full and does not block. From now on the stream, which can wait, keeps the order.
      if (fault.code === 'EAGAIN') this.open().write(bytes.subarray(written))
      else this.onFault(fault)
    }
  }

  private get isDirect(): boolean {
    return !this.stream && (this.knownDirect ??= !ON_WINDOWS && !fstatSync(this.descriptor).isCharacterDevice())
  }

  private open(): NodeJS.WriteStream {
    return (this.stream ??= process[this.name].on('error', (fault: Error) => this.onFault(fault)))
  }
}

export const standardOutput = new StandardStream(1, 'stdout')
export const standardError = new StandardStream(2, 'stderr')
