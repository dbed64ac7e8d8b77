// At a million items, growing an array by `push` allocates it three times over, and the new pages cost more than the work.

export function filled<T>(length: number, value: T): T[] {
  return new Array<T>(length).fill(value);
}

export function made<T>(length: number, make: (index: number) => T): T[] {
  const array = new Array<T>(length);
  for (let index = 0; index < length; index++) array[index] = make(index);
  return array;
}

/** The indexes at which a mask is set. */
export function indexesIn(mask: Uint8Array): Int32Array {
  let count = 0;
  for (let index = 0; index < mask.length; index++) count += mask[index];
  const indexes = new Int32Array(count);
  for (let index = 0, at = 0; at < count; index++) if (mask[index]) indexes[at++] = index;
  return indexes;
}

/** Lengthens an array in place. */
export function extend<T>(array: T[], length: number, value: T): void {
  const start = array.length;
  if (length <= start) return;
  array.length = length;
  array.fill(value, start);
}
