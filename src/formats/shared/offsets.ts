import type { Data, DataMap } from '../../language/values/data.js'
import type { DataDocument, DataPath } from '../format.js'

/** Where a reader found each entry of the maps and lists that it builds. */
export class Offsets {
  private readonly byCollection = new Map<Data, Map<string | number, number>>()

  set(collection: DataMap | Data[], key: string | number, offset: number): void {
    const offsets = this.byCollection.get(collection) ?? new Map<string | number, number>()
    this.byCollection.set(collection, offsets.set(key, offset))
  }

  document(data: Data): DataDocument {
    return { data, locate: (path) => this.locate(data, path) }
  }

  private locate(root: Data, path: DataPath): number | undefined {
    let node: Data | undefined = root
    let offset: number | undefined = 0
    for (const key of path) {
      if (node === undefined) return undefined
      offset = this.byCollection.get(node)?.get(key)
      if (node instanceof Map) node = node.get(String(key))
      else node = Array.isArray(node) ? node[Number(key)] : undefined
    }
    return offset
  }
}
