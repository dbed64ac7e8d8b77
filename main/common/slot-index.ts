import { NONE } from './folders';

export function hashName(name: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < name.length; index++) hash = Math.imul(hash ^ name.charCodeAt(index), 0x01000193);
  return hash;
}

function mix(folder: number, hash: number): number {
  const mixed = Math.imul(hash ^ Math.imul(folder + 1, 0x9e3779b1), 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}

/**
 * A map from a folder and a name to a number. It holds only hashes and numbers: its owner already has the names,
 * and says whether a number is that of a given slot. One hash of a name serves several indexes.
 */
export class SlotIndex {
  /** Pairs of a hash and a value plus one. */
  private table = new Int32Array(32);
  private count = 0;

  constructor(private readonly isAt: (value: number, folder: number, name: string) => boolean) {}

  /** Makes room for this many more at once, which saves growing step by step. */
  expect(more: number): void {
    if ((this.count + more) * 4 <= this.table.length) return;
    const old = this.table;
    const table = (this.table = new Int32Array(4 << Math.ceil(Math.log2(this.count + more))));
    const mask = table.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let cell = (old[from] << 1) & mask;
      while (table[cell + 1] !== 0) cell = (cell + 2) & mask;
      table[cell] = old[from];
      table[cell + 1] = old[from + 1];
    }
  }

  get(folder: number, name: string, hash = hashName(name)): number {
    return this.table[this.cellOf(folder, name, mix(folder, hash)) + 1] - 1;
  }

  /** Stores `value` if the slot is free. Returns the value that was there first, or NONE. */
  claim(folder: number, name: string, value: number, hash = hashName(name)): number {
    this.expect(1);
    const mixed = mix(folder, hash);
    const cell = this.cellOf(folder, name, mixed);
    if (this.table[cell + 1] !== 0) return this.table[cell + 1] - 1;
    this.table[cell] = mixed;
    this.table[cell + 1] = value + 1;
    this.count++;
    return NONE;
  }

  private cellOf(folder: number, name: string, mixed: number): number {
    const { table } = this;
    const mask = table.length - 2;
    let cell = (mixed << 1) & mask;
    while (table[cell + 1] !== 0 && !(table[cell] === mixed && this.isAt(table[cell + 1] - 1, folder, name)))
      cell = (cell + 2) & mask;
    return cell;
  }
}
