import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import { CLI } from '../support/command.js';
import { scratch } from '../support/tree.js';
import { Episodes, FIND, median, newName, oldName, printHeader, printRow, REPLACE } from './folders.js';

const BARE_LOOP = `
const fs = require('fs');
const walk = (folder) => {
  for (const name of fs.readdirSync(folder)) {
    if (!name.endsWith('.avi')) walk(folder + '/' + name);
    else fs.renameSync(folder + '/' + name, folder + '/' + name.replace(/${FIND}/, '${REPLACE}'));
  }
};
walk('.');`;

const OTHERS = {
  mmv: ['mmv', '-r', ';* \\[?x??\\].avi', '#2 s0#3e#4#5.avi'],
  rename: ['sh', '-c', `find . -type f -print0 | rename -0 's/${FIND}/s0$1e$2/'`],
  loop: [process.execPath, '-e', BARE_LOOP],
};

function seconds([command, ...args], cwd, home) {
  // Otherwise one contender pays for writing back what the one before it changed.
  spawnSync('sync');
  const env = { PATH: process.env.PATH, NAMESAKE_HOME: home };
  const start = performance.now();
  const { status, stderr } = spawnSync(command, args, { cwd, env, stdio: ['ignore', 'ignore', 'pipe'] });
  assert.equal(status, 0, `${command}: ${stderr}`);
  return (performance.now() - start) / 1000;
}

function measure(files, rounds) {
  const times = { apply: [], undo: [], mmv: [], rename: [], loop: [] };
  const home = scratch();
  for (let round = 0; round < rounds; round++) {
    const apply = ['rename', '.', '--recursive', '--mode', 'regex', '--find', FIND, '--replace', REPLACE, '--apply'];
    times.apply.push(seconds([process.execPath, CLI, ...apply], files.root, home));
    files.check(newName);
    times.undo.push(seconds([process.execPath, CLI, 'undo', '--apply'], files.root, home));
    files.check(oldName);
    fs.rmSync(home, { recursive: true });
    for (const [name, command] of Object.entries(OTHERS)) {
      times[name].push(seconds(command, files.root));
      files.check(newName);
      files.reset();
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, values]) => [name, median(values)]));
}

export function benchCommand({ sizes, places, shapes, roundsFor }) {
  printHeader(
    'Files',
    'Place',
    'Shape',
    'Apply',
    'Undo',
    'mmv',
    'rename',
    'Bare loop',
    'Apply ÷ mmv',
    'Undo ÷ apply',
    'Growth',
  );
  for (const place of places) {
    for (const shape of shapes) {
      let before;
      for (const size of sizes) {
        const files = new Episodes(place === 'tmpfs' ? '/dev/shm' : os.tmpdir(), size, shape);
        try {
          const { apply, undo, mmv, rename, loop } = measure(files, roundsFor(size));
          const ratios = [apply / mmv, undo / apply, apply / before].map((ratio) =>
            ratio ? `${ratio.toFixed(2)}×` : '',
          );
          printRow(
            size.toLocaleString('en'),
            place,
            shape,
            ...[apply, undo, mmv, rename, loop].map((time) => `${time.toFixed(2)} s`),
            ...ratios,
          );
          before = apply;
        } finally {
          files.remove();
        }
      }
    }
  }
}
