import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright';
import { App, expect } from './window.js';

/** Drives a window that was started with --remote-debugging-port=0. A packaged app's fuses keep Playwright from launching it. */
export async function attach(home) {
  const file = path.join(home, 'chromium', 'DevToolsActivePort');
  await expect.poll(() => fs.existsSync(file) && fs.readFileSync(file, 'utf8'), { timeout: 60_000 }).toMatch(/^\d+\n/);
  const browser = await chromium.connectOverCDP(`http://127.0.0.1:${parseInt(fs.readFileSync(file, 'utf8'))}`);
  await expect.poll(() => browser.contexts()[0].pages().length).toBe(1);
  return new App(browser, browser.contexts()[0].pages()[0]);
}

/** The episode rename and its undo, with a command that is run by `run`. */
export function checkCommand(space, run) {
  const args = ['--glob', '**/*', '--mode', 'regex', '--find', '\\[(\\d)x(\\d\\d)\\]', '--replace', 's0$1e{2|ascii}'];
  run(['rename', ...args, '--apply']);
  assert.deepEqual(Object.keys(space.tree()).sort(), ['24 s01e01.avi', 'x s01e02.asar']);
  run(['undo', '--apply']);
  assert.deepEqual(space.tree(), space.before);
}

export const EPISODES = ['24 [1x01].avi', 'x [1x02].asar'];
