import path from 'node:path';
import runtime from './electron-runtime.cjs';
import { build, ensureElectron, fail, ROOT, run } from './setup.mjs';

if (runtime.displayFault()) fail(runtime.displayFault());
await build();
const paths = process.argv
  .slice(2)
  .map((each) => (each.startsWith('-') ? each : path.resolve(process.env.INIT_CWD ?? '.', each)));
run(ensureElectron({ headless: false }), [ROOT, ...runtime.sandboxFlags(), ...paths]);
