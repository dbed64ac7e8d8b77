import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';

export const FIND = '\\[(\\d)x(\\d\\d)\\]';
export const REPLACE = 's0$1e$2';

const episode = (at) => [Math.floor(at / 100), (Math.floor(at / 20) % 5) + 1, String((at % 20) + 1).padStart(2, '0')];
export const oldName = (at) => 'Show %0 [%1x%2].avi'.replace(/%(\d)/g, (_, part) => episode(at)[part]);
export const newName = (at) => 'Show %0 s0%1e%2.avi'.replace(/%(\d)/g, (_, part) => episode(at)[part]);

/** Empty files with episode names, in one folder or spread over 1,000. */
export class Episodes {
  constructor(base, count, shape) {
    this.root = fs.mkdtempSync(path.join(base, 'namesake-bench-'));
    this.count = count;
    this.folders =
      shape === 'flat' ? [this.root] : Array.from({ length: 1000 }, (_, at) => path.join(this.root, `Season ${at}`));
    for (const folder of this.folders) fs.mkdirSync(folder, { recursive: true });
    for (let at = 0; at < count; at++) fs.closeSync(fs.openSync(this.pathOf(at, oldName), 'wx'));
  }

  pathOf(at, nameOf) {
    return `${this.folders[Math.floor((at * this.folders.length) / this.count)]}/${nameOf(at)}`;
  }

  check(nameOf) {
    const found = new Set(this.folders.flatMap((folder) => fs.readdirSync(folder).map((name) => `${folder}/${name}`)));
    assert.equal(found.size, this.count);
    for (let at = 0; at < this.count; at++)
      if (!found.has(this.pathOf(at, nameOf))) assert.fail(`${this.pathOf(at, nameOf)} is missing`);
  }

  reset() {
    for (let at = 0; at < this.count; at++) fs.renameSync(this.pathOf(at, newName), this.pathOf(at, oldName));
  }

  remove() {
    fs.rmSync(this.root, { recursive: true });
  }
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

export const median = (values) => percentile(values, 0.5);

export function printRow(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeader(...cells) {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}
