import { isCollection, type Data, type DataMap } from '../../language/values/data.js'
import type { DataDocument, DataPath } from '../format.js'

type Collection = Data[] | DataMap

/** Where the entries of each collection are written. */
export class EntryOffsets {
  private readonly offsets = new Map<Collection, Map<string, number>>()

  set(collection: Collection, key: string | number, offset: number | undefined): void {
    if (offset === undefined) return
    const entries = this.offsets.get(collection) ?? new Map<string, number>()
    this.offsets.set(collection, entries.set(String(key), offset))
  }

  get(collection: Collection, key: string | number): number | undefined {
    return this.offsets.get(collection)?.get(String(key))
  }

  find(root: Data, path: DataPath): number | undefined {
    let data: Data | undefined = root
    let offset: number | undefined = 0
    for (const key of path) {
      if (data === undefined || !isCollection(data)) return undefined
      offset = this.get(data, key)
      data = Array.isArray(data) ? data[Number(key)] : data.get(String(key))
    }
    return offset
  }
}

/** A document that is read a second time, with offsets, only if a message asks for one. */
export function locatedOnDemand(data: Data, readAgain: (offsets: EntryOffsets) => Data): DataDocument {
  const offsets = new EntryOffsets()
  let root: Data | undefined
  return { data, locate: (path) => offsets.find((root ??= readAgain(offsets)), path) }
}
