export { extensionOf, extensionStart, stemOf } from '../../shared/extensions';

export function withNumber(name: string, number: number, at: number): string {
  return `${name.slice(0, at)} (${number})${name.slice(at)}`;
}

const WINDOWS = process.platform === 'win32';

export const SEPARATORS = WINDOWS ? /[\\/]/g : /\//g;

export function lastSeparator(text: string): number {
  if (WINDOWS) return Math.max(text.lastIndexOf('/'), text.lastIndexOf('\\'));
  return text.includes('/') ? text.lastIndexOf('/') : -1;
}

/** Only a separator that the user typed may make a folder. */
export function withoutSeparators(value: string): string {
  return value.replace(SEPARATORS, '-');
}
