import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { Events } from '../shared/ipc';
import { INITIAL_STATE } from '../shared/session';
import { App } from './App';
import { onKeyDown, runCommand } from './commands';
import { loadPresets } from './rules/PresetsMenu';
import { ask, bridge } from './state/bridge';
import { addPaths, followMovedSources, startOver } from './state/recipe';
import { session } from './state/session';
import { rememberRecent, settings } from './state/settings';
import { notify } from './state/ui';
import './styles/index.css';

const listeners: { [Name in keyof Events]: (payload: Events[Name]) => void } = {
  state: session.set,
  sources: followMovedSources,
  scanned: rememberRecent,
  command: runCommand,
  openPaths: addPaths,
  stopped(message) {
    // Sending the same recipe again could only stop it again.
    session.set(INITIAL_STATE);
    startOver(false);
    notify(`${message} Undo Edit brings your rules back.`, 'error');
    void ask('checkDisk', {});
  },
};

bridge.listen((name, payload) => listeners[name](payload));
window.addEventListener('keydown', onKeyDown);
flushSync(() => createRoot(document.getElementById('root') as HTMLElement).render(<App />));

void ask('start', {}).then((start) => {
  if (!start) return;
  settings.set(start.settings);
  if (start.notice) notify(start.notice, 'error');
  addPaths(start.paths);
  window.addEventListener('focus', () => void bridge.request('checkDisk', {}));
  // After the first frame: this starts the engine.
  requestAnimationFrame(() => setTimeout(() => void ask('checkDisk', {}).then(loadPresets)));
});
