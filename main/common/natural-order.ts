import { isAscii } from '../../shared/graphemes';

/** A text whose plain order is the natural one: case and accents aside, and 2 before 10. */
export function naturalKey(name: string): string {
  const plain = isAscii(name) ? name : name.normalize('NFD').replace(/[\u0300-\u036f]/g, '');
  // The backtick sorts after punctuation and before letters; the length after it puts short numbers first.
  return plain
    .toLowerCase()
    .replace(/0*(\d+)/g, (_, digits: string) => '`' + String.fromCharCode(digits.length) + digits);
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The positions of `names` in natural order. Names that tie, such as a and A, are in code order. */
export function naturalOrder(names: readonly string[]): number[] {
  const keys = names.map(naturalKey);
  return keys
    .map((_, index) => index)
    .sort((a, b) => compareText(keys[a], keys[b]) || compareText(names[a], names[b]) || a - b);
}
