/** What a spreadsheet would run as a formula, turn into a number or date, or trim. */
const NEEDS_GUARD = /^'*(?:[=+\-@\s]|[\d.,/: -]+(?:e[+-]?\d+)?$|(?:true|false)$|.*\s$)/is;

/** A leading apostrophe is the spreadsheets' own mark for "this is text". */
export function toCell(text: string): string {
  const escaped = text.replace(/[\udc80-\udcff]/gu, (byte) => `\\u${byte.charCodeAt(0).toString(16)}`);
  return NEEDS_GUARD.test(escaped) ? `'${escaped}` : escaped;
}

export function fromCell(cell: string): string {
  const guarded = cell.startsWith("'") && NEEDS_GUARD.test(cell.slice(1));
  const text = guarded ? cell.slice(1) : (/^="(.*)"$/s.exec(cell.trim())?.[1] ?? cell.trim());
  return text.replace(/\\u(dc[89a-f][0-9a-f])/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Starts a cell whose text cannot be known, and is followed by the reason. No name can hold it. */
export const UNREADABLE = '\0';

/** One way of reading a file as rows of cells. */
export type Table = string[][];
