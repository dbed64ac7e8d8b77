// npm runs this after installing in a checkout, before packing, and when installing from a git URL.
import fs from 'node:fs';
import path from 'node:path';
import { ensureDependencies, ROOT } from './setup.mjs';

// A global install from git leaves out the development dependencies that the build needs.
if (!fs.existsSync(path.join(ROOT, 'node_modules', 'esbuild'))) ensureDependencies();
await (await import('./bundle.mjs')).bundle();
