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
 * A map from a folder and a name to a number. Unlike a Map of joined strings it builds no key,
 * and one hash of a name serves several indexes.
 */
export class SlotIndex {
  /** Pairs of a hash and a position from 1 in the lists below. */
  private table: Int32Array;
  private readonly folders: number[] = [];
  private readonly names: string[] = [];
  private readonly values: number[] = [];

  constructor(expected = 0) {
    this.table = new Int32Array(4 << Math.ceil(Math.log2(expected + 8)));
  }

  get(folder: number, name: string, hash = hashName(name)): number {
    const position = this.table[this.cellOf(folder, name, mix(folder, hash)) + 1];
    return position === 0 ? NONE : this.values[position - 1];
  }

  /** Stores `value` if the slot is free. Returns the value that was there first, or NONE. */
  claim(folder: number, name: string, value: number, hash = hashName(name)): number {
    const mixed = mix(folder, hash);
    const cell = this.cellOf(folder, name, mixed);
    if (this.table[cell + 1] !== 0) return this.values[this.table[cell + 1] - 1];
    this.folders.push(folder);
    this.names.push(name);
    this.table[cell] = mixed;
    this.table[cell + 1] = this.values.push(value);
    if (this.values.length * 4 > this.table.length) this.grow();
    return NONE;
  }

  private cellOf(folder: number, name: string, mixed: number): number {
    const { table } = this;
    const mask = table.length - 2;
    for (let cell = (mixed << 1) & mask; ; cell = (cell + 2) & mask) {
      const position = table[cell + 1];
      if (position === 0) return cell;
      if (table[cell] === mixed && this.folders[position - 1] === folder && this.names[position - 1] === name)
        return cell;
    }
  }

  private grow(): void {
    const old = this.table;
    const table = (this.table = new Int32Array(old.length * 2));
    const mask = table.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let cell = (old[from] << 1) & mask;
      while (table[cell + 1] !== 0) cell = (cell + 2) & mask;
      table[cell] = old[from];
      table[cell + 1] = old[from + 1];
    }
  }
}
