// Real folders for tests. Each file holds its own first path, so a comparison of trees shows which file went where.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const ROOT = process.cwd();
export const WINDOWS = process.platform === 'win32';
export const IS_ROOT = process.getuid?.() === 0;

const made = [];
process.on('exit', () => made.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 })));

export function scratch(base = os.tmpdir()) {
  made.push(fs.realpathSync.native(fs.mkdtempSync(path.join(base, 'namesake-test-'))));
  return made.at(-1);
}

/** `\udcXX` in a name stands for a byte that is not UTF-8. */
export function raw(text) {
  const parts = text.split(/([\udc80-\udcff])/u);
  return Buffer.concat(parts.map((part, at) => (at % 2 ? Buffer.of(part.charCodeAt(0) - 0xdc00) : Buffer.from(part))));
}

function text(bytes) {
  const decoded = bytes.toString();
  return decoded.includes('\ufffd')
    ? bytes.toString('latin1').replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)))
    : decoded;
}

/** A name that ends in / is a folder, and `a -> b` is a symlink. */
export function fill(root, names) {
  for (const entry of names) {
    const [name, target] = entry.split(' -> ');
    const file = path.join(root, name);
    fs.mkdirSync(raw(name.endsWith('/') ? file : path.dirname(file)), { recursive: true });
    if (target) fs.symlinkSync(target, raw(file));
    else if (!name.endsWith('/')) fs.writeFileSync(raw(file), raw(name));
  }
  return root;
}

/** The root's own name is full of pattern characters, so that every test checks that a path is no pattern. */
export function makeTree(names, base) {
  const root = path.join(scratch(base), 'tree [1] (a)');
  fs.mkdirSync(root);
  return fill(root, names);
}

/** Every file's contents and every link's target, by path. An empty folder is listed with a closing /. */
export function snapshot(root, prefix = '') {
  const tree = {};
  const names = fs.readdirSync(raw(root), 'buffer').map(text);
  if (names.length === 0 && prefix) tree[prefix] = null;
  for (const name of names) {
    const file = path.join(root, name);
    const stats = fs.lstatSync(raw(file));
    if (stats.isDirectory()) Object.assign(tree, snapshot(file, `${prefix}${name}/`));
    else if (stats.isSymbolicLink()) tree[prefix + name] = `-> ${fs.readlinkSync(raw(file))}`;
    else
      tree[prefix + name] =
        stats.size > 4096 ? `${stats.size} bytes` : stats.isFile() ? text(fs.readFileSync(raw(file))) : 'special';
  }
  return tree;
}

/** A tree after files have been moved and copied, as maps from old path to new. */
export function moved(tree, moves, copies = {}) {
  const entries = Object.entries(tree).map(([name, contents]) => [moves[name] ?? name, contents]);
  const all = [...entries, ...Object.entries(copies).map(([from, to]) => [to, tree[from]])];
  return Object.fromEntries(
    all.filter(([name]) => !name.endsWith('/') || !all.some(([other]) => other !== name && other.startsWith(name))),
  );
}

/** Puts another file in a file's place, as an editor does on saving. */
export function replaceFile(file, contents) {
  fs.unlinkSync(file);
  fs.writeFileSync(file, contents);
}
