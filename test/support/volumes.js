// Real file systems for tests. Each gives the reason instead where this machine cannot have it.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { scratch } from './tree.js';

const run = (command, ...args) => execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe' }).trim();

export const NO_SECOND_DEVICE =
  fs.existsSync('/dev/shm') && fs.statSync('/dev/shm').dev !== fs.statSync(os.tmpdir()).dev
    ? false
    : 'needs /dev/shm as a second device';

function mounted(test, mount) {
  const folder = path.join(scratch(), 'volume');
  fs.mkdirSync(folder);
  try {
    const release = mount(folder);
    test.after(() => {
      spawnSync('umount', ['--lazy', folder]);
      release?.();
    });
    return folder;
  } catch (error) {
    test.skip(`cannot mount here: ${error.message.replaceAll('\n', ' ')}`);
    return null;
  }
}

export function mountTmpfs(test, size) {
  return mounted(test, (folder) => void run('mount', '-t', 'tmpfs', '-o', `size=${size}`, 'tmpfs', folder));
}

export function mountBind(test, source) {
  return mounted(test, (folder) => void run('mount', '--bind', source, folder));
}

const devices = new Map();

export function mountExfat(test) {
  return mounted(test, (folder) => {
    const image = `${folder}.img`;
    run('truncate', '-s', '32M', image);
    run('mkfs.exfat', image);
    const device = run('losetup', '-f', '--show', image);
    devices.set(folder, device);
    run('mount.exfat-fuse', device, folder);
    return () => spawnSync('losetup', ['-d', device]);
  });
}

/** As when a stick is pulled out and put back, which gives every file another inode number. */
export function remountExfat(folder) {
  run('umount', folder);
  run('mount.exfat-fuse', devices.get(folder), folder);
}
