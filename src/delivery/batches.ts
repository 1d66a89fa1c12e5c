export interface BatchLimits {
  readonly items: number
  readonly bytes: number
}

/** Groups items, in order, for one request each. An item that is too big for any group is a group of its own. */
export function* batches<Item>(
  items: Iterable<Item>,
  limits: BatchLimits,
  sizeOf: (item: Item) => number,
): Generator<Item[], void> {
  let batch: Item[] = []
  let bytes = 0
  for (const item of items) {
    if (batch.length === limits.items || (batch.length > 0 && bytes + sizeOf(item) > limits.bytes)) {
      yield batch
      batch = []
      bytes = 0
    }
    batch.push(item)
    bytes += sizeOf(item)
  }
  if (batch.length > 0) yield batch
}
