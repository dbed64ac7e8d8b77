import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { Workspace } from '../support/command.js';
import { attach, checkCommand, EPISODES } from '../support/installed.js';
import { ROOT, scratch } from '../support/tree.js';
import { expect } from '../support/window.js';

const NOBODY = 65534;
const BINARY = '/usr/lib/namesake/namesake-app';
const run = (command, args, options) => execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe', ...options });
const released = (ending) =>
  path.join(
    ROOT,
    'release',
    fs.readdirSync(path.join(ROOT, 'release')).find((name) => name.endsWith(ending)),
  );
const apt = (...args) =>
  run('apt-get', ['-y', '-qq', '--no-install-recommends', ...args], {
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });

/** A workspace of another user's, whose PATH has the shell's tools and no Node. */
function asUser() {
  const space = new Workspace(EPISODES);
  const bin = path.join(space.outside, 'bin');
  fs.mkdirSync(bin);
  for (const tool of ['dirname', 'readlink']) fs.symlinkSync(`/usr/bin/${tool}`, path.join(bin, tool));
  const env = { PATH: bin, HOME: space.outside, NAMESAKE_HOME: space.home, DISPLAY: process.env.DISPLAY };
  if (process.env.XAUTHORITY) env.XAUTHORITY = space.input('xauthority', fs.readFileSync(process.env.XAUTHORITY));
  run('chown', ['-R', `${NOBODY}:${NOBODY}`, path.dirname(space.root), space.outside]);
  return { space, options: { cwd: space.root, env, uid: NOBODY, gid: NOBODY } };
}

before(() => {
  apt('update');
  apt('install', '--reinstall', released('.deb'));
});

after(() => {
  apt('purge', 'namesake');
  for (const file of ['/usr/bin/namesake', '/usr/lib/namesake', '/usr/share/applications/namesake.desktop'])
    assert.equal(fs.lstatSync(file, { throwIfNoEntry: false }), undefined);
});

test('it installs a menu entry, an icon, a sandbox helper, and says when it is a test build', () => {
  run('desktop-file-validate', ['/usr/share/applications/namesake.desktop']);
  assert.ok(fs.statSync('/usr/share/icons/hicolor/256x256/apps/namesake.png').size > 0);
  const { mode, uid } = fs.statSync('/usr/lib/namesake/chrome-sandbox');
  assert.deepEqual([mode & 0o7777, uid], [0o4755, 0]);
  assert.equal(
    released('.deb').includes('test-build'),
    fs.readFileSync('/usr/lib/namesake/version', 'utf8') === '33.2.1',
  );
});

test('the fuses are locked, except the one that the command needs', async () => {
  const wire = await getCurrentFuseWire(BINARY);
  const expected = {
    RunAsNode: '1',
    EnableNodeOptionsEnvironmentVariable: '0',
    EnableNodeCliInspectArguments: '0',
    OnlyLoadAppFromAsar: '1',
    EnableEmbeddedAsarIntegrityValidation: '1',
    GrantFileProtocolExtraPrivileges: '0',
  };
  for (const [fuse, state] of Object.entries(expected))
    assert.equal(String.fromCharCode(wire[FuseV1Options[fuse]]), state, fuse);
});

test('the command works with no Node, from the deb and from the archive', () => {
  const unpacked = scratch();
  fs.chmodSync(unpacked, 0o755);
  run('tar', ['xzf', released('.tar.gz'), '--strip-components=1', '-C', unpacked]);
  for (const command of ['/usr/bin/namesake', path.join(unpacked, 'namesake')]) {
    const { space, options } = asUser();
    checkCommand(space, (args) => run(command, args, options));
  }
});

test('the window does the main job in its sandbox, and asks nothing of the network', async (t) => {
  const { space, options } = asUser();
  const netLog = path.join(space.outside, 'net.json');
  const child = spawn(BINARY, ['--remote-debugging-port=0', `--log-net-log=${netLog}`], {
    ...options,
    stdio: 'ignore',
  });
  t.after(() => child.kill('SIGKILL'));
  const app = await attach(space.home);
  run('/usr/bin/namesake', ['open', '.'], options);
  await app.rule('Regex', '\\[(\\d)x(\\d\\d)\\]', 's0$1e$2{hash.crc32|slice:0,0}{width ?? ""}');
  await app.applyAndWait();
  assert.deepEqual(Object.keys(space.tree()).sort(), ['24 s01e01.avi', 'x s01e02.asar']);
  await app.undo.click();
  await expect(app.status).toHaveText('2 undone');
  assert.deepEqual(space.tree(), space.before);

  const { processInfo } = await (await app.electron.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const status = fs.readFileSync(`/proc/${processInfo.find(({ type }) => type === 'renderer').id}/status`, 'utf8');
  assert.match(status, /^Seccomp:\s+2$/m);
  assert.match(status, /^NSpid:\s+\d+\s+\d+/m);

  const closed = once(child, 'exit');
  await app.page.close();
  await closed;
  const { events } = JSON.parse(fs.readFileSync(netLog, 'utf8'));
  assert.deepEqual(
    events.flatMap(({ params }) => params?.url ?? params?.host ?? []),
    [],
  );
});
