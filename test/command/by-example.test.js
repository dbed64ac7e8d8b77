import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Workspace } from '../support/command.js';

test('the inferred rules are printed, and run the same as a recipe', () => {
  const space = new Workspace(['24 [1x01].avi', 'Lost [3x07].mkv']);
  const { inferred, hints, rows } = space.json(['rename', '.', '--example', '24 [1x01].avi => 24 s01e01.avi']);
  assert.match(hints[0], /^Inferred rule: replace the regex/);
  assert.deepEqual(
    space.json(['rename', '.', '--recipe', space.input('r.json', JSON.stringify({ version: 1, rules: inferred }))])
      .rows,
    rows,
  );
});

test('an example need not be a selected item, and follows the rules before it', () => {
  const space = new Workspace(['b_2.txt']);
  assert.deepEqual(space.preview(['.', '--example', 'a_1.txt=>1 a.txt']), { 'b_2.txt': '2 b.txt' });
  assert.deepEqual(space.preview(['.', '--find', 'b', '--replace', 'cc', '--example', 'b_2.txt => 2 cc.txt']), {
    'b_2.txt': '2 cc.txt',
  });
});

test('no fitting rule is a wrong call', () => {
  const space = new Workspace(['a', 'b', 'c']);
  assert.match(
    space.refusal(['rename', '.', '--example', 'a => owl', '--example', 'b => 7 hens', '--example', 'c => fox!']),
    /No rule fits/,
  );
  assert.match(space.refusal(['rename', '.', '--example', 'a to b']), /OLD => NEW/);
});
