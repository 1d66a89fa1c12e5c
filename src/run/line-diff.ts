// A module of its own, so that the bundle loads the library only when a changed file is shown.
import { structuredPatch } from 'diff'

/** The search costs the square of this; files that differ by more are shown as replaced. */
const MOST_EDITS = 2000

export function lineDiff(oldText: string, newText: string): string | undefined {
  const patch = structuredPatch('', '', oldText, newText, '', '', { context: 3, maxEditLength: MOST_EDITS })
  const hunks = patch?.hunks.map(({ oldStart, oldLines, newStart, newLines, lines }) => {
    // A unified diff numbers an empty side by the line before it.
    const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`
    return `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@\n${lines.join('\n')}\n`
  })
  return hunks?.join('')
}
