import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { literal, problems, Workspace } from '../support/command.js';
import { IS_ROOT, moved, ROOT, scratch, WINDOWS } from '../support/tree.js';

const NOBODY = 65534;
let installed;

/** Root may do anything, so as root the command is run by another user, from a copy that this user can read. */
function asUser(t, names, modes) {
  const space = new Workspace(names);
  if (IS_ROOT) {
    if (!installed) {
      installed = scratch();
      for (const part of ['dist', 'node_modules/koffi', 'node_modules/@koromix'])
        fs.cpSync(path.join(ROOT, part), path.join(installed, part), { recursive: true });
      fs.copyFileSync(process.execPath, path.join(installed, 'node'));
    }
    execFileSync('chown', ['-R', `${NOBODY}:${NOBODY}`, installed, path.dirname(space.root), space.outside]);
    Object.assign(space, {
      node: path.join(installed, 'node'),
      cli: path.join(installed, 'dist/cli.js'),
      spawnOptions: { uid: NOBODY, gid: NOBODY },
    });
  }
  for (const [name, mode] of Object.entries(modes)) fs.chmodSync(space.path(name), mode);
  const open = () => Object.keys(modes).forEach((name) => fs.chmodSync(space.path(name), 0o755));
  t.after(open);
  return { space, tree: () => (open(), space.tree()) };
}

describe('as a user other than root', { skip: WINDOWS && 'needs POSIX permissions' }, () => {
  test('an unreadable folder is reported, and stops the batch unless it is skipped', (t) => {
    const { space, tree } = asUser(t, ['a', 'shut/a'], { shut: 0o000 });
    const args = ['rename', '.', '--recursive', ...literal('a', 'b'), '--apply'];
    const stopped = space.json(args, 1);
    assert.match(stopped.hints[0], /shut” could not be read. Permission was denied/);
    assert.equal(stopped.applied, false);
    for (const source of [['--glob', '*/*'], ['shut'], ['shut/a']])
      assert.match(space.json(['rename', ...source], 1).hints[0], /could not be read/);
    assert.match(space.json([...args, '--on-conflict', 'skip']).hints[0], /could not be read/);
    assert.deepEqual(tree(), moved(space.before, { a: 'b' }));
  });

  test('a file in a folder that can be listed but not entered selects no other', (t) => {
    const { space } = asUser(t, ['d/a', 'd/b'], { d: 0o644 });
    assert.deepEqual(Object.keys(space.preview(['d/a'])), ['d/a']);
  });

  test('what may not be done is blocked in the preview', (t) => {
    const { space } = asUser(t, ['a', 'secret', 'fixed/a'], { fixed: 0o555, secret: 0o000 });
    for (const args of [
      ['fixed', ...literal('a', 'b')],
      ['a', '--to', 'fixed/new'],
      ['secret', '--action', 'copy', '--to', 'out'],
    ]) {
      assert.deepEqual(problems(space.json(['rename', ...args], 1)), ['blocked permission']);
    }
  });

  test('a permission that is lost after the preview fails only its rows', (t) => {
    const { space, tree } = asUser(t, ['d/a', 'e/a'], { d: 0o755 });
    const plan = path.join(space.outside, 'plan.json');
    space.json(['rename', 'd', 'e', ...literal('a', 'b'), '--save-plan', plan]);
    fs.chmodSync(space.path('d'), 0o555);
    assert.deepEqual(problems(space.json(['apply', plan], 1)), ['failed permission', 'done']);
    assert.deepEqual(tree(), moved(space.before, { 'e/a': 'e/b' }));
  });
});
