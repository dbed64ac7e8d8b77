import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { onKeyDown, runCommand } from './commands';
import { ask, bridge } from './state/bridge';
import { addPaths, followMovedSources, sendRecipe } from './state/recipe';
import { session } from './state/session';
import { rememberRecent, settings } from './state/settings';
import { notify } from './state/ui';
import './styles/index.css';
import type { Events } from '../shared/ipc';

const listeners: { [Name in keyof Events]: (payload: Events[Name]) => void } = {
  state: session.set,
  sources: followMovedSources,
  scanned: rememberRecent,
  command: runCommand,
  openPaths: addPaths,
  restarted(message) {
    notify(message, 'error');
    sendRecipe();
    void ask('checkDisk', {});
  },
};

bridge.listen((name, payload) => listeners[name](payload));
window.addEventListener('keydown', onKeyDown);
window.addEventListener('focus', () => void bridge.request('checkDisk', {}));
flushSync(() => createRoot(document.getElementById('root') as HTMLElement).render(<App />));

void ask('start', {}).then((start) => {
  if (!start) return;
  settings.set(start.settings);
  if (start.notice) notify(start.notice, 'error');
  addPaths(start.paths);
  return ask('checkDisk', {});
});
