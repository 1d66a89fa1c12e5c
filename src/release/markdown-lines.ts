const FENCE = /^ {0,3}(`{3,}(?![^`]*`)|~{3,})/

/** The lines of a text, each with its line end. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? []
}

/** Gives a function to call with each line in turn. It says whether the line starts inside a code fence or a comment. */
export function literalTracker(): (line: string) => boolean {
  let closes: ((line: string) => boolean) | undefined
  return (line) => {
    if (closes !== undefined) {
      if (closes(line)) closes = undefined
      return true
    }
    const fence = FENCE.exec(line)?.[1]
    if (fence !== undefined) closes = (later) => later.trimStart().startsWith(fence) && /^[`~]+$/.test(later.trim())
    else if (/^ {0,3}<!--/.test(line) && !line.includes('-->')) closes = (later) => later.includes('-->')
    return false
  }
}
