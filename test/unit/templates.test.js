import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { newRule } from '../../shared/defaults';
import { namesIn } from '../support/rules.js';
import { makeTree } from '../support/tree.js';

process.env.TZ = 'Asia/Tokyo';

const root = makeTree(['d/x.tar.gz']);
const file = path.join(root, 'd/x.tar.gz');
fs.writeFileSync(file, '123456789');
fs.utimesSync(file, 0, new Date('2029-12-30T20:04:05Z'));

const render = async (template) => Object.values(await namesIn(root, [newRule('template', { template })]))[0];
const localDay = (time) => new Date(time).toLocaleDateString('sv-SE');
const hash = (algorithm) => createHash(algorithm).update('123456789').digest('hex');

test('tokens', async () => {
  assert.equal(
    await render('{name} {stem} {ext} {parent} {size} {n} {n.folder} {host}'),
    `x.tar.gz x .tar.gz d 9 1 1 ${os.hostname()}`,
  );
  assert.equal(await render('{modified} {created}'), `2029-12-31 ${localDay(fs.statSync(file).birthtimeMs)}`);
  const days = [localDay(Date.now()), await render('{today}'), localDay(Date.now())];
  assert.ok(days[1] === days[0] || days[1] === days[2]);
  assert.equal(await render('{hash.md5} {hash.sha256} {hash.crc32}'), `${hash('md5')} ${hash('sha256')} cbf43926`);
  assert.match(await render('{random} {uuid}'), /^[a-z0-9]{8} [0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/);
});

test('filters', async () => {
  const examples = {
    '{n|pad:3} {n|add:-3|pad:2} {n|add:1|times:10} {size|times:0.1}': '001 -02 20 0.9',
    '{"90071992547409931"|add:1}': '90071992547409932',
    '{name|upper} {"AB cd"|lower} {"AB cd"|title} {" a "|trim}|{"Ærø"|ascii}': 'X.TAR.GZ ab cd Ab Cd a|Aero',
    '{"a_B c"|sentence} {"a b"|camel} {"a b"|snake} {"a b"|kebab} {name|replace:"."," "}': 'A_b c aB a_b a-b x tar gz',
    '{name|slice:0,3} {name|slice:-2} {"🇸🇪ab"|slice:1,-1}': 'x.t gz a',
    '{modified|date:YYYY-MM-DD_HHmmss}': '2029-12-31_050405',
    '{modified|shift:-1d2h|date:DD HH:mm} {modified|utc|date:DD HH}': '30 03:04 30 20',
    '{modified|date:YYYY/MM}/a': '2029/12/a',
    '{taken ?? modified|date:YYYY} {taken ?? "undated"|date:YYYY}': '2029 undated',
  };
  for (const [template, expected] of Object.entries(examples)) assert.equal(await render(template), expected);
});

test('a missing or unusable value blocks the row', async () => {
  assert.match(await render('{audio.artist ?? width}'), /^!This item has no value for \{audio.artist \?\? width\}/);
  assert.equal(await render('{stem|add:1}'), '!“x” is not a number.');
});

test('a mistake is named before any row is tried', async () => {
  const mistakes = {
    '{stme}': /Did you mean \{stem\}/,
    '{n|pda:2}': /Did you mean pad/,
    '{n|pad}': /written like pad:3/,
    '{n|shift:2}': /written like shift:\+2h/,
    '{stem|date:YYYY}': /needs a date/,
    '{stem': /never closed/,
    '{constructor}': /no token/,
    $1: /only a Replace rule has groups/,
  };
  for (const [template, message] of Object.entries(mistakes)) await assert.rejects(render(template), message);
});
