import { identifyQuietly } from '../disk/inspect';
import { watchFolders } from '../disk/watch';

const MAX_WATCHED = 256;
const SETTLE_MS = 300;

const stampOf = (folder: string): number | undefined => identifyQuietly(folder)?.modified;

/** Notices that the folders of a scan have changed since. */
export class Staleness {
  private readonly stamps: (number | undefined)[];
  private readonly unwatch: () => void;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly folders: string[],
    scannedAt: number,
    private readonly onStale: () => void,
  ) {
    this.unwatch = watchFolders(folders.slice(0, MAX_WATCHED), this.soon);
    this.stamps = folders.map(stampOf);
    if (this.stamps.some((stamp) => stamp !== undefined && stamp > scannedAt + 1 && stamp <= Date.now())) this.soon();
  }

  private readonly soon = (): void => {
    this.timer ??= setTimeout(this.onStale, SETTLE_MS);
  };

  /** For the folders that have no watch, and for network disks, which report nothing. */
  check(): void {
    if (this.folders.some((folder, at) => stampOf(folder) !== this.stamps[at])) this.soon();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.unwatch();
  }
}
