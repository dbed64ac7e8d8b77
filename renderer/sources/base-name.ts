import { bridge } from '../state/bridge';

export function baseName(path: string): string {
  return path.split(bridge.platform === 'win32' ? /[\\/]/ : '/').findLast(Boolean) ?? path;
}
