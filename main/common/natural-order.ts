import { isAscii } from '../../shared/graphemes';

/** Sorts after punctuation and before letters. The count of digits after it puts short numbers first. */
const NUMBER_MARK = 0x60;
const SMALL_RANGE = 24;

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

/** Writes bytes whose plain order is the natural one: case and accents aside, and 2 before 10. Returns their end. */
function writeKey(name: string, bytes: Uint8Array, start: number): number {
  const text = isAscii(name)
    ? name
    : name
        .normalize('NFD')
        .replace(/[\u0300-\u036f]/g, '')
        .toLowerCase();
  let end = start;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (isDigit(code)) {
      while (text.charCodeAt(at) === 0x30 && at + 1 < text.length && isDigit(text.charCodeAt(at + 1))) at++;
      bytes[end] = NUMBER_MARK;
      const first = (end += 2);
      while (at < text.length && isDigit(text.charCodeAt(at))) bytes[end++] = text.charCodeAt(at++);
      bytes[first - 1] = Math.min(255, end - first);
      at--;
    } else if (code < 0x80) bytes[end++] = code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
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

function keysOf(names: readonly string[]): { bytes: Uint8Array; starts: Int32Array } {
  let bytes = new Uint8Array(names.length * 32);
  const starts = new Int32Array(names.length);
  for (let index = 0, end = 0; index < names.length; index++) {
    if (end + roomFor(names[index]) > bytes.length) {
      const grown = new Uint8Array(Math.ceil(bytes.length * 1.5) + roomFor(names[index]));
      grown.set(bytes);
      bytes = grown;
    }
    starts[index] = end;
    end = writeKey(names[index], bytes, end);
  }
  return { bytes, starts };
}

/**
 * The positions of `names` in natural order. Names that tie, such as a and A, are in code order.
 * A radix sort, because comparing strings takes several times as long and grows faster than the list.
 */
export function naturalOrder(names: readonly string[]): Int32Array {
  const { bytes, starts } = keysOf(names);
  const order = starts.map((_, index) => index);
  const [spare, digits, edges] = [new Int32Array(names.length), new Uint8Array(names.length), new Int32Array(257)];
  const compareFrom = (a: number, b: number, depth: number): number => {
    for (let at = starts[a] + depth, other = starts[b] + depth; ; at++, other++) {
      if (bytes[at] !== bytes[other]) return bytes[at] - bytes[other];
      if (bytes[at] === 0) return compareText(names[a], names[b]) || a - b;
    }
  };
  const insertionSort = (from: number, to: number, depth: number): void => {
    for (let next = from + 1; next < to; next++) {
      const moving = order[next];
      let at = next;
      for (; at > from && compareFrom(order[at - 1], moving, depth) > 0; at--) order[at] = order[at - 1];
      order[at] = moving;
    }
  };
  const pending = [0, names.length, 0];
  const distribute = (from: number, to: number, depth: number): void => {
    edges.fill(0);
    for (let at = from; at < to; at++) edges[(digits[at] = bytes[starts[order[at]] + depth]) + 1]++;
    if (digits[from] !== 0 && edges[digits[from] + 1] === to - from) return void pending.push(from, to, depth + 1);
    const ended = edges[1];
    for (let digit = 1; digit < 256; digit++) {
      if (edges[digit + 1] > 1) pending.push(from + edges[digit], from + edges[digit] + edges[digit + 1], depth + 1);
      edges[digit + 1] += edges[digit];
    }
    for (let at = from; at < to; at++) spare[from + edges[digits[at]]++] = order[at];
    order.set(spare.subarray(from, to), from);
    if (ended > 1) order.subarray(from, from + ended).sort((a, b) => compareFrom(a, b, depth));
  };
  while (pending.length > 0) {
    const [from, to, depth] = pending.splice(-3);
    if (to - from <= SMALL_RANGE) insertionSort(from, to, depth);
    else distribute(from, to, depth);
  }
  return order;
}
