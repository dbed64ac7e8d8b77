import type { Stats } from 'node:fs';
import path from 'node:path';
import type { Identity } from '../common/identity';
import { decodeName, rawPath } from '../common/name-bytes';
import { codeOf } from './errors';
import { fs, WINDOWS } from './fs';

export type { Stats };

/** The entry itself, never what it links to. Null when nothing has that name. */
export function lstat(file: string): Stats | null {
  try {
    return fs.lstatSync(rawPath(file), { throwIfNoEntry: false }) ?? null;
  } catch (error) {
    if (codeOf(error) === 'ENOTDIR') return null;
    throw error;
  }
}

export function identityOf(stats: Stats): Identity {
  return { inode: stats.ino, born: stats.birthtimeMs, size: stats.size, modified: stats.mtimeMs, mode: stats.mode };
}

export function identify(file: string): Identity | null {
  const stats = lstat(file);
  return stats && identityOf(stats);
}

/** For planning. The step that needs the item meets the same error, and reports it on its row. */
export function identifyQuietly(file: string): Identity | null {
  try {
    return identify(file);
  } catch {
    return null;
  }
}

/** Whether the path is a folder or a link to one. */
export function leadsToFolder(file: string): boolean {
  try {
    return fs.statSync(rawPath(file)).isDirectory();
  } catch {
    return false;
  }
}

export function realPath(folder: string): string {
  try {
    return decodeName(fs.realpathSync.native(rawPath(folder), 'buffer'));
  } catch (error) {
    // Some Windows drivers (RAM disks, encrypted volumes) cannot name their own files.
    if (WINDOWS && leadsToFolder(folder)) return path.resolve(folder);
    throw error;
  }
}

export function linkTarget(link: string): string {
  return decodeName(fs.readlinkSync(rawPath(link), 'buffer'));
}

export function isAllowed(file: string, need: 'read' | 'write'): boolean {
  try {
    fs.accessSync(rawPath(file), need === 'read' ? fs.constants.R_OK : fs.constants.W_OK);
    return true;
  } catch (error) {
    return !['EACCES', 'EPERM', 'EROFS'].includes(codeOf(error));
  }
}

const USER = process.getuid?.() ?? 0;

/** In a shared folder such as /tmp, only an entry's owner may rename it. */
export function isStickyToUs(folder: string): boolean {
  const stats = USER === 0 ? null : lstat(folder);
  return stats !== null && (stats.mode & 0o1000) !== 0 && stats.uid !== USER;
}

export function isOurs(file: string): boolean {
  return USER === 0 || lstat(file)?.uid === USER;
}

export function freeSpace(folder: string): number {
  try {
    const { bavail, bsize, blocks } = fs.statfsSync(rawPath(folder));
    // Network and virtual disks that do not know their size report none at all.
    return blocks > 0 ? bavail * bsize : Infinity;
  } catch {
    return Infinity;
  }
}
