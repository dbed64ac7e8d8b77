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

/** A typed name with the old name's extension, in place of what looks like one of its own. */
export function withExtensionOf(oldName: string, newName: string): string {
  const own = extensionOf(newName);
  return (/^(\.tar)?\.[a-z]\w{0,4}$/i.test(own) ? stemOf(newName) : newName) + extensionOf(oldName);
}
