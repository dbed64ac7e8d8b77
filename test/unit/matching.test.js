import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { decodeName, encodeName } from '../../main/common/name-bytes';
import { naturalOrder } from '../../main/common/natural-order';
import { compileMatcher } from '../../main/patterns/matcher';
import { Wildcard } from '../../main/patterns/wildcard';
import { diffNames } from '../../shared/name-diff';

const SEEDED = { seed: 7, numRuns: 2000 };
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 8 });
const wildcard = (pattern, name, options) =>
  new Wildcard(pattern, { matchCase: false, sets: false, ...options }).match(name)?.slice(1) ?? null;
const replace = (mode, pattern, text, options = {}) =>
  compileMatcher(pattern, { mode, ...options }).replace(text, (groups) => `<${groups[0]}>`, options.first);

test('wildcard groups are those of the greedy regex', () => {
  fc.assert(
    fc.property(textOf('a', 'b', '*', '?', '['), textOf('a', 'B', '['), (pattern, name) => {
      const regex = new RegExp(
        `^${pattern.replaceAll('[', '\\[').replaceAll('*', '(.*)').replaceAll('?', '(.)')}$`,
        'i',
      );
      assert.deepEqual(wildcard(pattern, name), regex.exec(name)?.slice(1) ?? null);
    }),
    SEEDED,
  );
});

test('a wildcard that would take a backtracking matcher for ever', () => {
  assert.equal(wildcard(`${'*a'.repeat(60)}*b*`, 'a'.repeat(250)), null);
});

test('? is one character as people see it, and keeps its bytes', () => {
  assert.deepEqual(wildcard('???', 'e\u0301👨‍👩‍👧🇸🇪'), ['e\u0301', '👨‍👩‍👧', '🇸🇪']);
  assert.equal(wildcard('e*', 'e\u0301x'), null);
  assert.equal(wildcard('strasse', 'Straße'), null);
  assert.deepEqual(wildcard('ΟΔΟΣ*', 'οδος1'), ['1']);
});

test('sets', () => {
  const sets = { sets: true };
  assert.deepEqual(wildcard('[!a][A-L][[]`*[]][a-]', 'bc[*]-', sets), ['b', 'c', '[', ']', '-']);
  assert.equal(wildcard('[!a]', 'A', sets), null);
  assert.equal(wildcard('[A-L]', 'c', { ...sets, matchCase: true }), null);
  assert.throws(() => wildcard('ab[b-a]', '', sets), {
    failure: {
      code: 'pattern',
      at: { text: 'ab[b-a]', start: 3, end: 6 },
      message: 'The range b-a runs backward. Write a-b, or switch sets off to match brackets as text.',
    },
  });
  assert.throws(() => wildcard('a[b', '', sets), /never closed/);
});

test('occurrences, empty matches and case', () => {
  assert.equal(replace('literal', 'A.', 'a.ab a.'), '<a.>ab <a.>');
  assert.equal(replace('literal', 'a', 'aa', { first: true }), '<a>a');
  assert.equal(replace('regex', 'a', 'A'), null);
  assert.equal(replace('regex', 'x*', 'ax😀'), '<>a<x>😀<>');
  assert.equal(replace('regex', '.*', 'a\nb'), '<a\nb>');
});

test('needless escapes are accepted, and broken regexes explained', () => {
  assert.equal(replace('regex', '\\-\\_\\ \\é[\\w-.\\#]+\\[1]', '-_ éa-.#[1]'), '<-_ éa-.#[1]>');
  for (const [pattern, message] of [
    ['(a', /\( is never closed/],
    ['[a', /\[ is never closed/],
    ['*.jpg', /wildcard/],
    ['a\\', /lone \\/],
  ]) {
    assert.throws(() => replace('regex', pattern, ''), message);
  }
});

test('both spellings of an accent match, and untouched text keeps its own', () => {
  for (const mode of ['literal', 'regex']) {
    assert.equal(replace(mode, 'é', 'a\u0308 e\u0301 é'), 'a\u0308 <e\u0301> <é>');
    assert.equal(replace(mode, 'e\u0301', 'é'), '<é>');
    assert.equal(replace(mode, '한', '한글'.normalize('NFD')), `<${'한'.normalize('NFD')}>${'글'.normalize('NFD')}`);
  }
});

test('any bytes survive being a name', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 12 }), (bytes) => encodeName(decodeName(Buffer.from(bytes))).equals(bytes)),
    SEEDED,
  );
});

test('natural order agrees with a plain comparison of the pieces', () => {
  const pieces = (name) =>
    (name.toLowerCase().match(/\d+|\D/g) ?? [])
      .map((piece) => (/\d/.test(piece) ? `\x60${BigInt(piece).toString().padStart(40, '0')}` : piece))
      .join('');
  const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
  fc.assert(
    fc.property(
      fc.array(textOf('a', 'A', 'b', '0', '1', '9', '10', ' ', '_', 'ж', '語'), { maxLength: 80, size: 'max' }),
      (names) => {
        assert.deepEqual(
          Array.from(naturalOrder(names), (at) => names[at]),
          names.toSorted((a, b) => compare(pieces(a), pieces(b)) || compare(a, b)),
        );
      },
    ),
    { ...SEEDED, numRuns: 300 },
  );
});

test('the pieces of a diff spell both names', () => {
  const spell = (pieces) => pieces.map(({ text }) => text).join('');
  fc.assert(
    fc.property(textOf('a', 'b', '1', ' ', '😀'), textOf('a', 'c', '1', ' '), (from, to) => {
      const { removed, added } = diffNames(from, to);
      assert.deepEqual([spell(removed), spell(added)], [from, to]);
    }),
    SEEDED,
  );
});
