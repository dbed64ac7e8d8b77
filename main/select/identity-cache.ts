import type { Ground } from '../common/ground';
import { Identities, type Identity } from '../common/identity';
import type { Pace } from '../common/pace';
import { identifyQuietly } from '../disk/inspect';
import { identifyAll, type Siblings } from '../disk/open-folder';

/** Identifies entries on another thread. */
export type Assistant = (groups: Siblings[]) => Promise<Identities>;

const CHUNK = { own: 512, assistant: 2048 };
const CHUNKS_IN_FLIGHT = 12;

/** The identity of each entry, read once: when asked for, or in bulk, where an assistant starts as soon as there is enough. */
export class IdentityCache {
  assistant: Assistant | null = null;
  private readonly known = new Identities();
  /** Every entry before this one has been read in bulk, or is with the assistant. */
  private next = 0;
  private readonly inFlight = new Set<Promise<void>>();

  constructor(private readonly ground: Pick<Ground, 'names' | 'folders' | 'folderOf' | 'listing' | 'pathOf'>) {}

  get(entry: number): Identity | null {
    if (this.known.has(entry)) return this.known.get(entry);
    const identity = identifyQuietly(this.ground.pathOf(entry));
    if (identity) this.keep(entry, identity);
    return identity;
  }

  copyTo(target: Identities, index: number, entry: number): void {
    if (this.known.has(entry) || this.get(entry)) target.take(index, this.known, entry);
  }

  /** To be called when entries were added. The last few chunks are left to be shared out by `readAll`. */
  readAhead(): void {
    const left = (): number => this.ground.names.length - this.next;
    while (
      this.assistant &&
      this.inFlight.size < CHUNKS_IN_FLIGHT &&
      left() >= CHUNK.assistant * (1 + this.inFlight.size)
    ) {
      const start = this.next;
      const reading: Promise<void> = this.assistant(this.take(CHUNK.assistant))
        .then((found) => this.keepAll(start, found))
        // Whatever is asked for is then read here.
        .catch(() => void (this.assistant = null))
        .finally(() => {
          this.inFlight.delete(reading);
          this.readAhead();
        });
      this.inFlight.add(reading);
    }
  }

  async readAll(pace: Pace): Promise<void> {
    while (this.next < this.ground.names.length) {
      this.keepAll(this.next, identifyAll(this.take(CHUNK.own)));
      if (pace.due) await pace.rest();
    }
    await Promise.all(this.inFlight);
  }

  private take(count: number): Siblings[] {
    const { names, folders, folderOf } = this.ground;
    const groups: Siblings[] = [];
    for (const limit = Math.min(names.length, this.next + count); this.next < limit;) {
      const folder = folderOf[this.next];
      const end = Math.min(limit, this.ground.listing(folder).end);
      groups.push({ folder: folders.pathOf(folder), names: names.slice(this.next, end).join('\0') });
      this.next = end;
    }
    return groups;
  }

  private keepAll(start: number, found: Identities): void {
    const { ground, known } = this;
    known.reserve(ground.names.length);
    for (let at = 0; at * Identities.width < found.cells.length; at++) {
      if (!found.has(at) || known.has(start + at)) continue;
      if (ground.listing(ground.folderOf[start + at]).volume.stableInodes) known.take(start + at, found, at);
      else this.keep(start + at, found.get(at));
    }
  }

  private keep(entry: number, identity: Identity): void {
    if (!this.ground.listing(this.ground.folderOf[entry]).volume.stableInodes) identity.inode = -1;
    this.known.reserve(this.ground.names.length);
    this.known.set(entry, identity);
  }
}
