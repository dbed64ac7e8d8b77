import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { literal, problems, regex, Workspace } from '../support/command.js';
import { freezeAt, interruptAt } from '../support/interrupting.js';

const SWAP = regex('(.)-(.)', '$2-$1');

describe('while a batch runs', { skip: process.platform !== 'linux' && 'needs /proc and signals' }, () => {
  test('a target that appears after the last check is not replaced', async () => {
    const space = new Workspace(['a']);
    const resume = await freezeAt(space, ['rename', '.', ...literal('a', 'b'), '--apply'], 1, 'noReplace');
    fs.writeFileSync(space.path('b'), 'intruder');
    assert.deepEqual(problems(await resume()), ['failed exists']);
    assert.deepEqual(space.tree(), { a: 'a', b: 'intruder' });
  });

  test('an overlapping batch is refused, another runs, and nothing can be recovered', async () => {
    const space = new Workspace(['in/a', 'in/z', 'other/a']);
    const resume = await freezeAt(space, ['rename', 'in', ...literal('a', 'b'), '--apply'], 1, 'noReplace');
    assert.match(space.json(['rename', 'in', ...literal('z', 'y'), '--apply'], 1).hints[0], /is running/);
    space.json(['recover', '--roll-back'], 3);
    space.json(['rename', 'other', ...literal('a', 'b'), '--apply']);
    assert.equal((await resume()).status, 0);
    assert.deepEqual(space.tree(), { 'in/b': 'in/a', 'in/z': 'in/z', 'other/b': 'other/a' });
  });

  test('a parked file whose name is taken gets a numbered one', async () => {
    const space = new Workspace(['a-b', 'b-a']);
    const resume = await freezeAt(space, ['rename', '.', ...SWAP, '--apply'], 2, 'noReplace');
    fs.writeFileSync(space.path('a-b'), 'intruder');
    assert.match((await resume()).hints[0], /is now .*a-b \(2\)/);
    assert.deepEqual(space.tree(), { 'a-b': 'intruder', 'a-b (2)': 'a-b', 'b-a': 'b-a' });
  });

  test('Ctrl+C inside a cycle closes that cycle, and starts no other', () => {
    const space = new Workspace(['a-b', 'b-a', 'c-d', 'd-c']);
    const result = space.json(
      ['rename', '.', ...SWAP, '--apply'],
      1,
      interruptAt(2, { on: 'noReplace', signal: 'SIGINT' }),
    );
    assert.deepEqual(problems(result), ['done', 'done', 'failed io', 'failed io']);
    assert.deepEqual(space.tree(), { 'a-b': 'b-a', 'b-a': 'a-b', 'c-d': 'c-d', 'd-c': 'd-c' });
    space.undo();
  });
});
