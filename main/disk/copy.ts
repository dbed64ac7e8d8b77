import type { Stats } from 'node:fs';
import path from 'node:path';
import { once } from '../common/memo';
import { rawPath } from '../common/name-bytes';
import { makeSymlink, wherePossible, withFile, writeAll } from './change';
import { StepError } from './errors';
import { fs } from './fs';
import { isOurs, leadsToFolder, linkTarget } from './inspect';

const CHUNK = 1 << 20;
const buffers = once(() => ({ data: Buffer.alloc(CHUNK), check: Buffer.alloc(CHUNK), zeros: Buffer.alloc(CHUNK) }));

/** Told of each chunk. It throws to give the copy up. */
export type OnBytes = (bytes: number) => void;

const foldersWithoutClones = new Set<string>();

function tryClone(from: string, to: string, source: Stats): boolean {
  const route = `${source.dev} ${path.dirname(to)}`;
  if (foldersWithoutClones.has(route)) return false;
  try {
    fs.copyFileSync(rawPath(from), rawPath(to), fs.constants.COPYFILE_EXCL | fs.constants.COPYFILE_FICLONE_FORCE);
    return true;
  } catch {
    foldersWithoutClones.add(route);
    return false;
  }
}

function readChunk(descriptor: number, buffer: Buffer, position: number): Buffer {
  let filled = 0;
  for (let got = -1; got !== 0 && filled < buffer.length; filled += got) {
    got = fs.readSync(descriptor, buffer, filled, buffer.length - filled, position + filled);
  }
  return buffer.subarray(0, filled);
}

function stream(input: number, output: number, source: Stats, onBytes: OnBytes): void {
  const { data, zeros } = buffers();
  const sparse = source.blocks * 512 < source.size;
  let position = 0;
  for (let chunk = readChunk(input, data, 0); chunk.length > 0; chunk = readChunk(input, data, position)) {
    if (!sparse || !chunk.equals(zeros)) writeAll(output, chunk, position);
    position += chunk.length;
    onBytes(chunk.length);
  }
  if (sparse) fs.ftruncateSync(output, position);
}

function compare(input: number, output: number, onBytes: OnBytes): void {
  const { data, check } = buffers();
  for (let position = 0; ; position += CHUNK) {
    const chunk = readChunk(input, data, position);
    if (!chunk.equals(readChunk(output, check, position))) {
      throw new StepError({
        problem: 'io',
        message: 'The copy did not read back the same as the original, which was kept.',
      });
    }
    if (chunk.length < CHUNK) return;
    onBytes(0);
  }
}

/** Node takes a negative number of seconds to mean now, and a Date holds only whole milliseconds. */
function timeOf(milliseconds: number): number | Date {
  return milliseconds < 0 ? new Date(milliseconds) : (milliseconds + 0.0005) / 1000;
}

function copyFile(from: string, to: string, source: Stats, onBytes: OnBytes): void {
  if (tryClone(from, to, source)) {
    withFile(to, 'r', fs.fsyncSync);
    onBytes(source.size);
    return;
  }
  withFile(from, 'r', (input) => {
    const write = (output: number): void => {
      stream(input, output, source, onBytes);
      fs.fsyncSync(output);
      compare(input, output, onBytes);
    };
    withFile(to, 'wx+', write, 0o600);
  });
}

/** Copies a file or a symlink to a name that must be free, with its times, permissions and, where allowed, owner. */
export function copyItem(from: string, to: string, source: Stats, onBytes: OnBytes): void {
  const isLink = source.isSymbolicLink();
  if (isLink) makeSymlink(linkTarget(from), to, leadsToFolder(from));
  else copyFile(from, to, source, onBytes);
  wherePossible(() => fs.lchownSync(rawPath(to), source.uid, source.gid));
  wherePossible(() => fs.lutimesSync(rawPath(to), timeOf(source.atimeMs), timeOf(source.mtimeMs)));
  if (isLink) return;
  // A program that ran as its owner must not come to run as us.
  const kept = isOurs(from) ? 0o7777 : 0o1777;
  wherePossible(() => fs.chmodSync(rawPath(to), source.mode & kept));
}
