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

/** The array, or a longer copy of it. */
export function withRoom<Column extends Uint8Array | Int32Array>(array: Column, length: number): Column {
  if (length <= array.length) return array;
  const grown = new (array.constructor as new (length: number) => Column)(Math.max(length, array.length * 2));
  grown.set(array);
  return grown;
}
