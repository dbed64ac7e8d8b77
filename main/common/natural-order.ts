import { withRoom } from './arrays';
import { once } from './memo';

/** Sorts after punctuation and before letters. The count of digits after it puts short numbers first. */
const NUMBER_MARK = 0x60;
const SMALL_RANGE = 24;

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

function folded(name: string): string {
  return name
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}

/** Writes bytes whose plain order is the natural one: case and accents aside, and 2 before 10. Returns their end. */
function writeKey(text: string, bytes: Uint8Array, start: number, isFolded = false): number {
  let end = start;
  /** Where the digits of the number that is being written start. */
  let number = -1;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (isDigit(code)) {
      if (number < 0) {
        bytes[end] = NUMBER_MARK;
        number = end += 2;
      } else if (bytes[number] === 0x30) end = number;
      bytes[end++] = code;
      bytes[number - 1] = Math.min(255, end - number);
      continue;
    }
    number = -1;
    if (code < 0x80) bytes[end++] = code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
    else if (!isFolded) return writeKey(folded(text), bytes, start, true);
    else for (let shift = 12; shift >= 0; shift -= 6) bytes[end++] = 0x80 | ((code >> shift) & 0x3f);
  }
  bytes[end] = 0;
  return end + 1;
}

/** Decomposing a character can make three of it, and each takes up to three bytes. */
const roomFor = (name: string): number => name.length * 9 + 1;

export function naturalKey(name: string): string {
  const bytes = Buffer.allocUnsafe(roomFor(name));
  return bytes.toString('latin1', 0, writeKey(name, bytes, 0) - 1);
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** A radix sort, because comparing strings takes several times as long and grows faster than the list. */
class Sorter {
  private names: readonly string[] = [];
  private keys: Uint8Array;
  private readonly starts: Int32Array;
  private readonly order: Int32Array;
  private readonly spare: Int32Array;
  private readonly digits: Uint8Array;
  private readonly edges = new Int32Array(257);
  /** Ranges that are still to be sorted, in threes: from, to, and how many bytes their keys share. */
  private readonly pending: number[] = [];

  constructor(capacity: number) {
    [this.keys, this.digits] = [new Uint8Array(capacity * 32), new Uint8Array(capacity)];
    [this.starts, this.order, this.spare] = [1, 2, 3].map(() => new Int32Array(capacity));
  }

  sort(names: readonly string[]): Int32Array {
    const { pending } = this;
    this.names = names;
    for (let index = 0, end = 0; index < names.length; index++) end = this.add(index, end);
    pending.push(0, names.length, 0);
    while (pending.length > 0) {
      const depth = pending.pop() as number;
      const to = pending.pop() as number;
      const from = pending.pop() as number;
      if (to - from <= SMALL_RANGE) this.insertionSort(from, to, depth);
      else this.distribute(from, to, this.firstDifference(from, to, depth));
    }
    return this.order.slice(0, names.length);
  }

  private add(index: number, start: number): number {
    this.keys = withRoom(this.keys, start + roomFor(this.names[index]));
    this.starts[index] = start;
    this.order[index] = index;
    return writeKey(this.names[index], this.keys, start);
  }

  private compare(a: number, b: number, depth: number): number {
    const { keys, starts, names } = this;
    for (let at = starts[a] + depth, other = starts[b] + depth; ; at++, other++) {
      if (keys[at] !== keys[other]) return keys[at] - keys[other];
      if (keys[at] === 0) return compareText(names[a], names[b]) || a - b;
    }
  }

  private insertionSort(from: number, to: number, depth: number): void {
    const { order } = this;
    for (let next = from + 1; next < to; next++) {
      const moving = order[next];
      let at = next;
      for (; at > from && this.compare(order[at - 1], moving, depth) > 0; at--) order[at] = order[at - 1];
      order[at] = moving;
    }
  }

  /** The first byte in which the keys of a range differ, or their end. */
  private firstDifference(from: number, to: number, depth: number): number {
    const { keys, starts, order } = this;
    const first = starts[order[from]];
    let limit = depth;
    while (keys[first + limit] !== 0) limit++;
    for (let at = from + 1; at < to && limit > depth; at++) {
      const start = starts[order[at]];
      let shared = depth;
      while (shared < limit && keys[start + shared] === keys[first + shared]) shared++;
      limit = shared;
    }
    return limit;
  }

  private distribute(from: number, to: number, depth: number): void {
    const { keys, starts, order, spare, digits, edges } = this;
    edges.fill(0);
    for (let at = from; at < to; at++) edges[(digits[at] = keys[starts[order[at]] + depth]) + 1]++;
    const ended = edges[1];
    for (let digit = 1; digit < 256; digit++) {
      if (edges[digit + 1] > 1)
        this.pending.push(from + edges[digit], from + edges[digit] + edges[digit + 1], depth + 1);
      edges[digit + 1] += edges[digit];
    }
    for (let at = from; at < to; at++) spare[from + edges[digits[at]]++] = order[at];
    for (let at = from; at < to; at++) order[at] = spare[at];
    if (ended > 1) order.subarray(from, from + ended).sort((a, b) => this.compare(a, b, depth));
  }
}

/** Making a sorter takes longer than sorting an ordinary folder. */
const REUSED_UP_TO = 2048;
const reusedSorter = once(() => new Sorter(REUSED_UP_TO));

/** The positions of `names` in natural order. Names that tie, such as a and A, are in code order. */
export function naturalOrder(names: readonly string[]): Int32Array {
  return (names.length <= REUSED_UP_TO ? reusedSorter() : new Sorter(names.length)).sort(names);
}
