import type { InsertSite } from '../../language/output.js'
import type { Data, DataMap } from '../../language/values/data.js'
import { positionError } from '../shared/errors.js'

/** The names in a file's first row, under which maps are laid out. A key matches in any letter case, an exact one first. */
export class Columns {
  private readonly exact: ReadonlyMap<string, number>
  private readonly folded: ReadonlyMap<string, number>

  constructor(private readonly names: readonly string[]) {
    this.exact = new Map(names.map((name, index) => [name, index]))
    this.folded = new Map(names.map((name, index) => [name.toLowerCase(), index]))
  }

  cellsOf(row: DataMap, site: InsertSite): Data[] {
    const cells = new Array<Data | undefined>(this.names.length)
    for (const [key, value] of row) {
      const index = this.exact.get(key) ?? this.folded.get(key.toLowerCase())
      if (index === undefined || cells[index] !== undefined) {
        const where = 'as a row when one of its keys has no column of its own in the first row'
        throw positionError(site, where, 'pick the keys with Select-Object')
      }
      cells[index] = value
    }
    return Array.from(cells, (cell) => cell ?? null)
  }
}
