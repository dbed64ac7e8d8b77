import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** The paths on a command line. A desktop entry may pass them as file URLs. */
export function launchPaths(argv: readonly string[], isUnpackaged: boolean, cwd: string): string[] {
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const before = argv.slice(1, end).filter((argument, at, all) => !argument.startsWith('-') && all[at - 1] !== '-r');
  // An unpackaged Electron is first given the app's own folder.
  return [...before.slice(isUnpackaged ? 1 : 0), ...argv.slice(end + 1)].filter(Boolean).map((argument) => {
    try {
      return argument.startsWith('file://') ? fileURLToPath(argument) : path.resolve(cwd, argument);
    } catch {
      // The window then names it as a path that does not exist.
      return argument;
    }
  });
}
