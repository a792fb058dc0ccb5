/* Reads a table that was sent as the differences between its versions, as series.h describes. */

export class Series {
  /** @param {import('./data.js').SeriesData} data */
  constructor(data) {
    this.data = data;
    this.values = new Float64Array(data.rows * data.columns.length);
    this.version = -1;
  }

  /**
   * @param {number[]} changes
   * @param {number} sign −1 undoes them
   */
  apply(changes, sign) {
    const width = this.data.columns.length;
    for (let at = 0, row = 0; at < changes.length;) {
      row += changes[at++];
      const count = changes[at++];
      for (let i = 0; i < count; i++) this.values[row * width + i] += sign * changes[at++];
    }
  }

  /**
   * What `make` gives for each row that is in a version, by the row's number.
   * @template T
   * @param {number} version from 0
   * @param {(row: Record<string, number>, id: number) => T} make must not keep the row
   * @returns {Map<number, T>}
   */
  read(version, make) {
    const {columns, changes, rows} = this.data;
    while (this.version < version) this.apply(changes[++this.version], 1);
    while (this.version > version) this.apply(changes[this.version--], -1);
    const made = new Map();
    const row = Object.fromEntries(columns.map((column) => [column, 0]));
    for (let id = 1, at = 0; id <= rows; id++) {
      let present = false;
      for (const column of columns) {
        row[column] = this.values[at];
        present = this.values[at++] !== 0 || present;
      }
      if (present) made.set(id, make(row, id));
    }
    return made;
  }
}
