import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from './errors';
import { fs, WINDOWS } from './fs';
import { tryFlock } from './posix';

/** libuv's flag for opening a file with no sharing; Node does not export it. */
const OPEN_EXCLUSIVE = 0x10000000;

export type Release = () => void;

/** A lock that the system drops when its process dies, so a held lock always means a live holder. */
export function tryLock(file: string, kind: 'shared' | 'exclusive'): Release | null {
  const { O_CREAT, O_RDWR } = fs.constants;
  let descriptor: number;
  try {
    descriptor = fs.openSync(file, O_CREAT | O_RDWR | (WINDOWS ? OPEN_EXCLUSIVE : 0));
  } catch (error) {
    if (WINDOWS && codeOf(error) === 'EBUSY') return null;
    throw error;
  }
  if (WINDOWS || tryFlock(descriptor, kind)) return () => fs.closeSync(descriptor);
  fs.closeSync(descriptor);
  return null;
}

export async function waitForLock(file: string, patienceMs: number): Promise<Release | null> {
  for (const deadline = Date.now() + patienceMs; ; await sleep(15)) {
    const release = tryLock(file, 'exclusive');
    if (release || Date.now() > deadline) return release;
  }
}
