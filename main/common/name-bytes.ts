import { isUtf8 } from 'node:buffer';

// A byte that is not UTF-8 is held as the lone surrogate U+DC80 to U+DCFF, which no real text contains.
const STRAY_BYTE = /([\udc80-\udcff])/u;

export function hasStrayBytes(name: string): boolean {
  return !name.isWellFormed() && STRAY_BYTE.test(name);
}

export function decodeName(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString('utf8');
  let name = '';
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at];
    const character = bytes.subarray(at, at + (lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4));
    const valid = isUtf8(character);
    name += valid ? character.toString('utf8') : String.fromCharCode(0xdc00 + lead);
    at += valid ? character.length : 1;
  }
  return name;
}

export function encodeName(name: string): Buffer {
  const parts = name.split(STRAY_BYTE);
  return Buffer.concat(
    parts.map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) - 0xdc00) : Buffer.from(part))),
  );
}

/** A path in the form that the file system calls need. */
export function rawPath(path: string): string | Buffer {
  return hasStrayBytes(path) ? encodeName(path) : path;
}
