import { getSystemErrorName } from 'node:util';
import { once } from '../common/memo';
import { rawPath } from '../common/name-bytes';
import { systemError } from './errors';
import { koffi } from './koffi';

const MAC = process.platform === 'darwin';
const AT_FDCWD = -100;
const RENAME_NOREPLACE = 1;
const RENAME_EXCL = 4;
const PC_NAME_MAX = MAC ? 4 : 3;
const LOCK = { shared: 1, exclusive: 2, noWait: 4 };

type Call = (...args: unknown[]) => number;

const libc = once(() => koffi().load(MAC ? '/usr/lib/libSystem.B.dylib' : null));

function declare(prototype: string): () => Call | null {
  return once(() => {
    const library = libc();
    try {
      return library.func(prototype) as Call;
    } catch {
      // Older C libraries lack some calls; each caller has a way round.
      return null;
    }
  });
}

const renameat2 = declare('int renameat2(int, const char *, int, const char *, unsigned int)');
const renamexNp = declare('int renamex_np(const char *, const char *, unsigned int)');
const flock = declare('int flock(int, int)');
const pathconf = declare('long pathconf(const char *, int)');

function cString(path: string): string | Buffer {
  const raw = rawPath(path);
  return typeof raw === 'string' ? raw : Buffer.concat([raw, Buffer.of(0)]);
}

function lastCode(): string {
  return getSystemErrorName(-koffi().errno());
}

export function renameExclusive(from: string, to: string): void {
  const result = MAC
    ? renamexNp()?.(cString(from), cString(to), RENAME_EXCL)
    : renameat2()?.(AT_FDCWD, cString(from), AT_FDCWD, cString(to), RENAME_NOREPLACE);
  if (result !== 0) throw systemError(result === undefined ? 'ENOSYS' : lastCode());
}

export function tryFlock(descriptor: number, kind: 'shared' | 'exclusive'): boolean {
  const result = flock()?.(descriptor, LOCK[kind] | LOCK.noWait);
  if (result === 0) return true;
  const code = result === undefined ? 'ENOSYS' : lastCode();
  if (code === 'EAGAIN') return false;
  throw systemError(code);
}

export function longestName(folder: string): number {
  const limit = Number(pathconf()?.(cString(folder), PC_NAME_MAX) ?? 0);
  return limit > 0 ? limit : 255;
}
