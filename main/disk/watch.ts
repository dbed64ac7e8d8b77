import type { FSWatcher } from 'node:fs';
import { rawPath } from '../common/name-bytes';
import { fs } from './fs';

/** Watches folders for any change to their entries. Returns the way to stop. */
export function watchFolders(folders: readonly string[], onChange: () => void): () => void {
  const watchers = folders.flatMap((folder): FSWatcher[] => {
    try {
      return [
        fs
          .watch(rawPath(folder), { persistent: false }, (event) => event === 'rename' && onChange())
          .on('error', onChange),
      ];
    } catch {
      // The system has run out of watches. The caller also compares folder times, which needs none.
      return [];
    }
  });
  return () => watchers.forEach((watcher) => watcher.close());
}
