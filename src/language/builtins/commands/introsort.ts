const LARGEST_INSERTION_SORT = 16

/**
 * Sorts in place with the same steps as .NET's lists, so that items that compare equal end up in the order in which
 * PowerShell leaves them. That order is not stable, and existing templates have it in their output.
 */
export function introsort<Item>(items: Item[], compare: (a: Item, b: Item) => number): Item[] {
  const at = (index: number) => items[index] as Item
  const swap = (a: number, b: number): void => {
    const held = at(a)
    items[a] = at(b)
    items[b] = held
  }
  const putInOrder = (a: number, b: number): void => {
    if (compare(at(a), at(b)) > 0) swap(a, b)
  }
  const putThreeInOrder = (a: number, b: number, c: number): void => {
    putInOrder(a, b)
    putInOrder(a, c)
    putInOrder(b, c)
  }

  function sortFew(first: number, last: number): void {
    if (last - first === 1) return putInOrder(first, last)
    if (last - first === 2) return putThreeInOrder(first, first + 1, last)
    for (let next = first + 1; next <= last; next++) {
      for (let index = next; index > first && compare(at(index), at(index - 1)) < 0; index--) swap(index, index - 1)
    }
  }

  function partition(first: number, last: number): number {
    const middle = (first + last) >> 1
    putThreeInOrder(first, middle, last)
    const pivot = at(middle)
    swap(middle, last - 1)
    let left = first
    let right = last - 1
    for (;;) {
      // Mixed types compare inconsistently, so the pivot cannot be trusted to stop these scans.
      while (++left < last - 1 && compare(at(left), pivot) < 0);
      while (--right > first && compare(pivot, at(right)) < 0);
      if (left >= right) break
      swap(left, right)
    }
    swap(left, last - 1)
    return left
  }

  function sort(first: number, last: number, splitsLeft: number): void {
    if (last - first < LARGEST_INSERTION_SORT) return sortFew(first, last)
    if (splitsLeft === 0) {
      const sorted = items.slice(first, last + 1).sort(compare)
      return sorted.forEach((item, offset) => (items[first + offset] = item))
    }
    const split = partition(first, last)
    sort(split + 1, last, splitsLeft - 1)
    sort(first, split - 1, splitsLeft - 1)
  }

  const bitsOfLength = 32 - Math.clz32(items.length)
  sort(0, items.length - 1, 2 * bitsOfLength)
  return items
}
