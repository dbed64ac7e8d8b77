const DOUBLE_EXTENSION = /.\.tar\.(?:gz|xz|bz2|zst)$/is;

/** Where the extension starts, at its dot; the name's length if it has none. */
export function extensionStart(name: string, isFolder = false): number {
  const dot = isFolder ? -1 : name.lastIndexOf('.');
  if (dot <= 0) return name.length;
  return dot > 4 && name[dot - 4] === '.' && DOUBLE_EXTENSION.test(name) ? dot - 4 : dot;
}

export function stemOf(name: string, isFolder = false): string {
  return name.slice(0, extensionStart(name, isFolder));
}

/** The extension with its dot, or nothing. */
export function extensionOf(name: string, isFolder = false): string {
  return name.slice(extensionStart(name, isFolder));
}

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
