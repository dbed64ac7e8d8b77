// Packages the app, installs it in each way that users can, and runs the main job there.
import { ensureElectron, ensurePackages, fail, IS_ROOT, run, runWithDisplay } from './setup.mjs';

if (process.platform !== 'linux' || !IS_ROOT) fail('This installs and removes a deb, so it needs Linux and root.');
run(process.execPath, ['build/package.mjs']);
ensurePackages(['desktop-file-utils', 'git']);
const env = { ...process.env, NAMESAKE_TEST_ELECTRON: ensureElectron({ headless: true }) };
runWithDisplay(
  process.execPath,
  [
    '--test',
    '--test-reporter=spec',
    '--test-concurrency=1',
    '--test-timeout=1200000',
    'test/installed/deb.test.js',
    'test/installed/npm.test.js',
  ],
  { env },
);
