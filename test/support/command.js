import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { makeTree, ROOT, scratch, snapshot } from './tree.js';

export const CLI = path.join(ROOT, 'dist', 'cli.js');

/** A folder of files with a history of its own, and the built command to run in it. */
export class Workspace {
  constructor(names, base) {
    this.root = makeTree(names, base);
    this.outside = scratch();
    this.home = path.join(this.outside, 'home');
    this.before = this.tree();
    this.node = process.execPath;
    this.cli = CLI;
    this.spawnOptions = {};
  }

  path(...names) {
    return path.join(this.root, ...names);
  }

  tree() {
    return snapshot(this.root);
  }

  /** Saves a file that is no part of the tree. */
  input(name, contents) {
    fs.writeFileSync(path.join(this.outside, name), contents);
    return path.join(this.outside, name);
  }

  env(more) {
    // Reading a bundle of certificates doubles Node's start-up time, and nothing here uses the network.
    const { NODE_EXTRA_CA_CERTS: _unused, FORCE_COLOR: _colour, ...inherited } = process.env;
    return { ...inherited, NAMESAKE_HOME: this.home, TZ: 'UTC', ...more };
  }

  /** The streams are files, because pipes do not work under Wine. */
  run(args, { env, input = '', node = [] } = {}) {
    const files = [this.input('stdin', input), this.input('stdout', ''), this.input('stderr', '')];
    const stdio = files.map((file) => fs.openSync(file, 'r+'));
    const options = { cwd: this.root, env: this.env(env), stdio, timeout: 120_000, ...this.spawnOptions };
    const { status, signal, error } = spawnSync(this.node, [...node, this.cli, ...args], options);
    stdio.forEach((descriptor) => fs.closeSync(descriptor));
    assert.ifError(error);
    const [, stdout, stderr] = files.map((file) => fs.readFileSync(file, 'utf8'));
    return { status, signal, stdout, stderr };
  }

  /** Runs with --json, and checks the exit code. */
  json(args, exit = 0, options) {
    const { status, stdout, stderr } = this.run([...args, '--json'], options);
    assert.equal(status, exit, `namesake ${args.join(' ')}\n${stderr}${stdout.slice(0, 2000)}`);
    return exit === 2 ? { stderr, rows: [], hints: [] } : JSON.parse(stdout);
  }

  /** The message of a call that is wrong. */
  refusal(args, options) {
    const { stderr } = this.json(args, 2, options);
    assert.doesNotMatch(stderr, /\n\s+at .*:\d+/);
    assert.deepEqual(this.tree(), this.before);
    return stderr;
  }

  /** The new name of each row in a preview, as a path below the root. */
  preview(args, exit = 0, options) {
    const below = (file) => file && path.relative(this.root, file).replaceAll(path.sep, '/');
    return Object.fromEntries(
      this.json(['rename', ...args], exit, options).rows.map(({ from, to }) => [below(from), below(to)]),
    );
  }

  undo() {
    this.json(['undo', '--apply']);
    assert.deepEqual(this.tree(), this.before);
  }
}

export const regex = (find, replace) => ['--mode', 'regex', '--find', find, '--replace', replace];
export const literal = (find, replace) => ['--find', find, '--replace', replace];
export const problems = ({ rows }) => rows.map(({ status, problem }) => (problem ? `${status} ${problem}` : status));
