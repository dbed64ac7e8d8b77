/* global document, window, MutationObserver */
import { Workspace } from '../support/command.js';
import { App, expect } from '../support/window.js';
import { Episodes, median, newName, oldName, printHeader, printRow } from './folders.js';

const NAMES = 10_000;
const LAUNCHES = 3;

/** Each is a new launch, so that every figure is that of a window's first suggestion. */
export async function benchByExample() {
  const files = new Episodes('/dev/shm', NAMES, 'flat');
  const edits = [newName(0), '1x01 - Show 0.avi', 'Show 0/Season 1/01.avi'];
  printHeader(`Edit of ${oldName(0)}, among ${NAMES.toLocaleString('en')} names`, 'Enter to suggestion');
  for (const edit of edits) {
    const times = [];
    for (let launch = 0; launch < LAUNCHES; launch++) {
      const app = await App.launch(new Workspace([]), { args: [files.root] });
      await expect(app.status).toHaveText(/10,000 items/);
      await app.row(oldName(0)).dblclick();
      await app.field('New name').fill(edit);
      // About the time that typing a name takes.
      await app.page.waitForTimeout(1500);
      await app.page.evaluate(() => {
        let start;
        window.addEventListener('keydown', () => (start = performance.now()), true);
        const watch = (done) =>
          new MutationObserver(() => document.querySelector('.offer') && done(performance.now() - start));
        window.clock = new Promise((done) => watch(done).observe(document.body, { subtree: true, childList: true }));
      });
      await app.page.keyboard.press('Enter');
      times.push(await app.page.evaluate(() => window.clock));
      await app.close();
    }
    printRow(edit, `${Math.round(median(times))} ms`);
  }
  files.remove();
}
