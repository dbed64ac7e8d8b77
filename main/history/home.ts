import os from 'node:os';
import path from 'node:path';

/** The folder for history, presets and settings. The window and the command share it. */
export function homeFolder(): string {
  const { NAMESAKE_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (NAMESAKE_HOME) return path.resolve(NAMESAKE_HOME);
  if (process.platform === 'win32')
    return path.join(APPDATA || path.join(os.homedir(), 'AppData', 'Roaming'), 'Namesake');
  if (process.platform === 'darwin') return path.join(os.homedir(), 'Library', 'Application Support', 'Namesake');
  return path.join(XDG_DATA_HOME || path.join(os.homedir(), '.local', 'share'), 'namesake');
}
