const LONGEST_NAME = 100

/** The known name closest to a mistyped one, if any is close enough to be what was meant. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined
  const typed = simplify(name)
  let best: string | undefined
  let bestDistance = Math.max(1, Math.floor(typed.length / 3)) + 1
  for (const candidate of known) {
    if (candidate === name || candidate.length > 2 * LONGEST_NAME) continue
    const simple = simplify(candidate)
    if (Math.abs(simple.length - typed.length) >= bestDistance) continue
    const distance = editDistance(typed, simple)
    if (distance < bestDistance && distance < typed.length) [best, bestDistance] = [candidate, distance]
  }
  return best
}

/** A hint that offers the nearest name, or undefined when none is near. */
export function didYouMean(name: string, known: Iterable<string>, prefix = ''): string | undefined {
  const candidate = nearest(name, known)
  return candidate === undefined ? undefined : `did you mean ${prefix}${candidate}?`
}

function simplify(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '')
}

/** Counts a swap of two neighbours as one edit, since it is the commonest typo. */
function editDistance(a: string, b: string): number {
  const width = b.length + 1
  const table = new Uint16Array((a.length + 1) * width)
  const at = (i: number, j: number): number => (i === 0 || j === 0 ? i + j : (table[i * width + j] ?? 0))
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
      table[i * width + j] = Math.min(
        at(i - 1, j) + 1,
        at(i, j - 1) + 1,
        at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? at(i - 2, j - 2) + 1 : Infinity,
      )
    }
  }
  return at(a.length, b.length)
}
