import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { literal, problems, regex, Workspace } from '../support/command.js';
import { killAt } from '../support/interrupting.js';
import { moved, replaceFile } from '../support/tree.js';

const rename = (space, from, to) => space.json(['rename', '.', ...literal(from, to), '--apply']).id;
const states = (space) => space.json(['history']).batches.map(({ state }) => state);
const ROTATE = regex('^(.)(..)$', '$2$1');

function savedPlan(space, args) {
  const file = path.join(space.outside, 'plan.json');
  return { file, ...space.json(['rename', ...args, '--save-plan', file]) };
}

test('undo walks back through the batches, and redo forward', () => {
  const space = new Workspace(['a', 'x']);
  const [first] = [rename(space, 'a', 'b'), rename(space, 'b', 'c')];
  assert.deepEqual(problems(space.json(['undo', first], 1)), ['blocked missing']);
  space.json(['undo', '--apply']);
  assert.deepEqual(states(space), ['undone', 'done']);
  space.undo();
  space.json(['redo', '--apply']);
  assert.deepEqual(space.tree(), { b: 'a', x: 'x' });
  const { id, action, count, time } = space.json(['history']).batches[1];
  assert.deepEqual([id, action, count, new Date(time).toISOString()], [first, 'move', 1, time]);
});

test('undo takes an edited file, and a replaced one only on request', () => {
  const space = new Workspace(['a1', 'a2']);
  rename(space, 'a', 'b');
  fs.appendFileSync(space.path('b1'), ' edited');
  replaceFile(space.path('b2'), 'saved anew');
  // Wine has no birth times, so there an edit cannot be told from a replacement.
  const edited = process.env.NAMESAKE_TEST_WINE ? 'blocked changed' : 'ready';
  assert.deepEqual(problems(space.json(['undo', '--apply'], 1)), [edited, 'blocked changed']);
  space.json(['undo', '--apply', '--accept-changed']);
  space.json(['redo', '--apply']);
  assert.deepEqual(space.tree(), { b1: 'a1 edited', b2: 'saved anew' });
});

test('undo does not overwrite a file that took the old name', () => {
  const space = new Workspace(['a1', 'a2']);
  rename(space, 'a', 'b');
  fs.writeFileSync(space.path('a1'), 'new');
  assert.deepEqual(problems(space.json(['undo', '--apply'], 1)), ['blocked exists', 'ready']);
  space.json(['undo', '--apply', '--on-conflict', 'skip']);
  assert.deepEqual(states(space), ['partial']);
  space.json(['undo', '--apply', '--on-conflict', 'suffix']);
  assert.deepEqual(space.tree(), { a1: 'new', 'a1 (2)': 'a1', a2: 'a2' });
  assert.deepEqual(states(space), ['undone']);
});

test('a saved plan runs what was shown, once', () => {
  const space = new Workspace(['a', 'b']);
  const { file, rows } = savedPlan(space, ['.', '--template', '{random}', '--sort', 'random', '--limit', '1']);
  fs.writeFileSync(space.path('late'), 'late');
  assert.deepEqual(space.json(['apply', file]).rows, [{ ...rows[0], status: 'done' }]);
  assert.deepEqual(space.tree(), {
    ...moved(space.before, { [path.basename(rows[0].from)]: path.basename(rows[0].to) }),
    late: 'late',
  });
  space.json(['undo', '--apply']);
  assert.match(space.json(['apply', file], 1).hints[0], /runs once/);
  assert.deepEqual(space.tree(), { ...space.before, late: 'late' });
});

test('a target that appears or a source that is replaced fails its own row, and Retry does the rest', () => {
  const space = new Workspace(['a1', 'a2', 'a3', 'a4']);
  const { file } = savedPlan(space, ['.', ...literal('a', 'b')]);
  fs.writeFileSync(space.path('b1'), 'intruder');
  replaceFile(space.path('a2'), 'another');
  fs.unlinkSync(space.path('a3'));
  const result = space.json(['apply', file], 1);
  assert.deepEqual(problems(result), ['failed exists', 'failed changed', 'failed missing', 'done']);
  assert.deepEqual(space.tree(), { a1: 'a1', b1: 'intruder', a2: 'another', b4: 'a4' });
  fs.unlinkSync(space.path('b1'));
  space.json(['redo', result.id, '--on-conflict', 'skip', '--apply']);
  assert.deepEqual(space.tree(), { b1: 'a1', a2: 'another', b4: 'a4' });
});

test('a cycle that cannot close is put back, with no temporary name left', () => {
  for (const victim of ['abc', 'bca', 'cab']) {
    const space = new Workspace(['abc', 'bca', 'cab', 'xyz']);
    const { file } = savedPlan(space, ['.', ...ROTATE]);
    replaceFile(space.path(victim), 'another');
    assert.deepEqual(
      space.json(['apply', file], 1).rows.map(({ status }) => status),
      ['failed', 'failed', 'failed', 'done'],
    );
    assert.deepEqual(space.tree(), { abc: 'abc', bca: 'bca', cab: 'cab', [victim]: 'another', yzx: 'xyz' });
  }
});

test('a plan is not saved over another file, and a damaged or newer one is refused', () => {
  const space = new Workspace(['a']);
  assert.match(space.refusal(['rename', '.', ...literal('a', 'b'), '--save-plan', 'a']), /already exists/);
  savedPlan(space, ['.', ...literal('a', 'c')]);
  const text = fs.readFileSync(savedPlan(space, ['.', ...literal('a', 'b')]).file, 'utf8');
  const refusal = (contents) => space.refusal(['apply', space.input('bad.json', contents)]);
  assert.match(refusal(text.slice(0, -20)), /not valid JSON/);
  assert.match(refusal(text.replace('"version":1', '"version":2')), /newer Namesake/);
  assert.match(refusal(text.replace('["b"]', '["../b"]')), /not valid/);
  assert.match(refusal('{"version":1}'), /not written by --save-plan/);
  space.json(['apply', space.input('utf16.json', Buffer.from(`\ufeff${text}`, 'utf16le'))]);
  assert.deepEqual(space.tree(), { b: 'a' });
});

test('a damaged or newer entry is reported, and hides no other', () => {
  const space = new Workspace(['a', 'm', 'x']);
  const ids = [rename(space, 'a', 'b'), rename(space, 'm', 'n'), rename(space, 'x', 'y')];
  const file = (index, name) => path.join(space.home, 'history', ids[index], name);
  fs.truncateSync(file(2, 'changes.jsonl'), 30);
  fs.writeFileSync(
    file(1, 'summary.json'),
    fs.readFileSync(file(1, 'summary.json'), 'utf8').replace('"version":1', '"version":7'),
  );
  const { batches, hints } = space.json(['history']);
  assert.deepEqual(
    batches.map(({ id }) => id),
    [ids[0]],
  );
  assert.match(hints.join('\n'), /damaged.*\n.*newer Namesake/);
  assert.match(space.json(['undo', '--apply'], 1).hints[0], new RegExp(`damaged.*ask for ${ids[0]}`));
  space.json(['undo', ids[0], '--apply']);
  assert.deepEqual(space.tree(), { a: 'a', n: 'm', y: 'x' });
});

test('if the journal cannot be written, nothing runs', () => {
  const space = new Workspace(['a']);
  fs.writeFileSync(space.home, 'a file, not a folder');
  assert.match(space.json(['rename', '.', ...literal('a', 'b'), '--apply'], 1).hints[0], /journal cannot be written/);
  assert.deepEqual(space.tree(), space.before);
});

function interrupted() {
  const space = new Workspace(['in/abc', 'in/bca', 'in/cab', 'other/a']);
  assert.ok(killAt(space, ['rename', 'in', ...ROTATE, '--apply'], 3, 'noReplace'));
  assert.deepEqual(states(space), ['interrupted']);
  return space;
}

test('an interrupted batch stops only the batches that overlap it', () => {
  const space = interrupted();
  assert.match(
    space.json(['rename', 'in', ...literal('a', 'z'), '--apply'], 1).hints.join(' '),
    /interrupted.*namesake recover/,
  );
  space.json(['rename', 'in', '--self', ...literal('in', 'out'), '--apply'], 1);
  space.json(['undo', '--apply'], 1);
  space.json(['rename', 'other', ...literal('a', 'b'), '--apply']);
  space.json(['recover', '--roll-back']);
  assert.deepEqual(space.tree(), moved(space.before, { 'other/a': 'other/b' }));
});

test('dismissing leaves the batch as it is, but no file under a temporary name', () => {
  const space = interrupted();
  assert.match(space.json(['recover', '--dismiss']).hints.join(' '), /abc \(2\)/);
  assert.deepEqual(space.tree(), moved(space.before, { 'in/abc': 'in/abc (2)', 'in/cab': 'in/abc' }));
  assert.deepEqual(states(space), ['partial']);
});

test('recovery waits for a folder that is out of reach', () => {
  const space = interrupted();
  fs.renameSync(space.path('in'), space.path('unplugged'));
  assert.match(space.json(['recover', '--finish'], 1).hints[0], /is not there/);
  fs.renameSync(space.path('unplugged'), space.path('in'));
  space.json(['recover', '--finish']);
  space.undo();
});

test('recovery goes by the disk when the end of the journal is lost', () => {
  const space = interrupted();
  const journal = path.join(space.home, 'history', space.json(['history']).batches[0].id, 'journal.jsonl');
  const [header, run] = fs.readFileSync(journal, 'utf8').split('\n');
  fs.writeFileSync(journal, `${header}\n${run}\n{"try":[\0\0\0\0`);
  space.json(['recover', '--roll-back']);
  assert.deepEqual(space.tree(), space.before);
});

test('a saved plan still says where a skipped row was meant to go', () => {
  const space = new Workspace(['a', 'b', 'c', '.d']);
  const list = space.input('l.csv', 'a,n/x\nb,n/x\nc,e');
  const { file, rows } = savedPlan(space, ['.', '--map', list, '--on-conflict', 'skip']);
  assert.deepEqual(space.json(['apply', file]).rows, rows.with(2, { ...rows[2], status: 'done' }));
  assert.deepEqual(space.tree(), moved(space.before, { c: 'e' }));
});
