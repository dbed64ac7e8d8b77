import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { Workspace } from '../support/command.js';
import { checkCommand, EPISODES } from '../support/installed.js';
import { ROOT, scratch } from '../support/tree.js';
import { expect } from '../support/window.js';

// An npm that runs this test passes its own settings on, which a user's shell would not have.
const shellEnv = (env) =>
  Object.fromEntries(Object.entries(env).filter(([name]) => !/^(npm_|INIT_CWD|ELECTRON_OVERRIDE)/.test(name)));
const npm = (args, cwd) =>
  execFileSync('npm', args, { cwd, env: shellEnv(process.env), encoding: 'utf8', stdio: 'pipe' });

const SOURCES = {
  'npm pack': (folder) => path.join(folder, npm(['pack', '--silent', '--pack-destination', folder], ROOT).trim()),
  'a git URL': () => `git+${pathToFileURL(ROOT).href}`,
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name}, rename and open work`, async () => {
    const [project, space] = [scratch(), new Workspace(EPISODES)];
    fs.writeFileSync(path.join(project, 'package.json'), '{}');
    npm(['install', source(project)], project);
    const command = path.join(project, 'node_modules/.bin/namesake');
    const options = (more) => ({ cwd: space.root, env: shellEnv(space.env(more)), encoding: 'utf8' });
    checkCommand(space, (args) => execFileSync(command, args, options()));

    const plain = spawnSync(command, ['open', '.'], options());
    if (!fs.existsSync(path.join(project, 'node_modules/electron/dist'))) {
      assert.match(plain.stderr, /could not be downloaded.*NAMESAKE_ELECTRON_FROM_REGISTRY=1/);
      assert.equal(plain.status, 2);
      assert.match(
        spawnSync(command, ['open', '.'], options({ NAMESAKE_ELECTRON_FROM_REGISTRY: '1' })).stderr,
        /third party's repack/,
      );
    }
    // The window notes a folder as recent once it has listed it.
    const settings = path.join(space.home, 'settings.json');
    await expect
      .poll(() => fs.existsSync(settings) && JSON.parse(fs.readFileSync(settings, 'utf8')).recentFolders)
      .toEqual([space.root]);
    process.kill(Number(fs.readlinkSync(path.join(space.home, 'chromium/SingletonLock')).split('-').at(-1)), 'SIGKILL');
  });
}
