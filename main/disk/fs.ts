import nodeFs from 'node:fs';

function unpatched(): typeof nodeFs {
  try {
    return require('original-fs') as typeof nodeFs;
  } catch {
    // Some of Electron's threads lack the module; this switch has the same effect there.
    process.noAsar = true;
    return nodeFs;
  }
}

/** Electron's own `fs` shows a user's `x.asar` as a folder. */
export const fs: typeof nodeFs = process.versions.electron ? unpatched() : nodeFs;

/** For the app's own files, which do lie in an archive once it is packaged. */
export function readOwnFile(file: string): Buffer {
  return nodeFs.readFileSync(file);
}

export const WINDOWS = process.platform === 'win32';
