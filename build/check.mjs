// The linter, the formatter's check and the type checker.
import { ensureDependencies, run } from './setup.mjs';

ensureDependencies();
const tool = (program, ...args) => run(process.execPath, [`node_modules/${program}`, ...args]);
tool('eslint/bin/eslint.js', '--max-warnings=0');
tool(
  'prettier/bin/prettier.cjs',
  process.argv.includes('--fix') ? '--write' : '--check',
  '--log-level=warn',
  '**/*.{ts,tsx,js,mjs,cjs,css,html}',
);
for (const project of ['.', 'renderer']) tool('typescript/bin/tsc', '-p', project);
console.log('Lint, format and types are in order.');
