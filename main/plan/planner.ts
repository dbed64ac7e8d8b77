import type { ConflictPolicy, Destination } from '../../shared/recipe';
import type { Issue } from '../../shared/rows';
import { filled } from '../common/arrays';
import { NONE } from '../common/folders';
import type { Ground, Items } from '../common/ground';
import { ItemType } from '../common/identity';
import { decodeName, encodeName, hasStrayBytes } from '../common/name-bytes';
import { extensionStart } from '../common/names';
import type { Pace } from '../common/pace';
import { SlotIndex } from '../common/slot-index';
import { nameKey } from '../common/volume';
import { Changes, Kind, Place, type Change } from './changes';
import { settleNames } from './conflicts';
import { Draft } from './draft';
import { removeEmptied } from './emptied';
import { FolderMap } from './folder-map';
import { checkSpace, obstacle } from './obstacles';
import { Status, type Plan } from './plan';
import { Site } from './site';
import { destinationRoutes, isOrdinary, splitResult, walk, type Route } from './targets';

export interface PlanRequest {
  items: Items;
  /** By row: what the rules made of it, or null for a row that is left alone. */
  results: readonly (string | Issue | null)[];
  /** By row: whether the destination is meant for it. */
  sent: Uint8Array;
  destination: Destination;
  to: Route | null;
  sources: ReadonlySet<number>;
  policyOf: (row: number) => ConflictPolicy;
  portable: boolean;
}

const KINDS = { move: Kind.Move, copy: Kind.Copy, hardlink: Kind.HardLink, symlink: Kind.Symlink } as const;
const INTO_ITSELF: Issue = {
  problem: 'into-itself',
  message: 'A folder cannot go into itself. Exclude it, or choose another destination.',
};

/** Turns the rules' results into changes: where each item goes, and which folders must be made or copied for that. */
class Planner {
  readonly draft: Draft;
  private readonly changes = new Changes();
  private readonly ground: Ground;
  private readonly map: FolderMap;
  private readonly kind: number;
  private readonly routeOf: (entry: number) => Route | null;
  /** By row, for those that leave their folder. */
  private readonly routes = new Map<number, Route>();
  /** From a selected folder to its row. */
  private readonly folderRows = new Map<number, number>();
  /** The folder rows that take their contents along. */
  private readonly carriers = new Set<number>();
  /** The rows inside a folder that is copied: they change in the copy. */
  private readonly passengers = new Map<number, number>();
  private readonly newFolders = new SlotIndex((folder, parent, key) => {
    const { parents, names } = this.changes.folders;
    return parents[folder] === parent && nameKey(this.draft.site.volumeOf(parent), names[folder]) === key;
  });
  private readonly refused: [number, Issue][] = [];

  constructor(private readonly request: PlanRequest) {
    const { items, destination, to } = request;
    const { changes } = this;
    const ground = (this.ground = items.ground);
    this.kind = KINDS[destination.action];
    this.map = new FolderMap(ground, changes.folders);
    this.draft = new Draft(
      changes,
      new Site(ground, changes.folders, this.map.onGround),
      Place.After,
      request.policyOf,
      request.portable,
    );
    this.routeOf = to ? destinationRoutes(items, destination.layout, to) : () => null;

    const { entries } = items;
    changes.rowCount = entries.length;
    changes.type = entries.map((entry) => ground.types[entry]);
    changes.fromFolder = entries.map((entry) => this.map.adopt(ground.folderOf[entry]));
    changes.fromName = entries.map((entry) => ground.names[entry]);
    changes.toFolder = changes.fromFolder.slice();
    changes.toName = changes.fromName.slice();
    changes.kind = filled(entries.length, Kind.None);
    changes.node = filled(entries.length, NONE);
    changes.owner = entries.map((_, row) => row);
    this.draft.active = changes.kind.slice();
    this.draft.entry = entries.slice();
  }

  async run(pace: Pace): Promise<void> {
    const { changes, draft, ground } = this;
    const { items, destination } = this.request;
    changes.type.forEach((type, row) => {
      if (type === ItemType.Folder) this.folderRows.set(ground.enter(draft.entry[row]), row);
    });
    for (const [sidecar, leader] of items.leaders) {
      draft.join(sidecar, leader);
      draft.sidecars.add(leader, sidecar);
    }
    // Outer folders first: whether a folder goes decides what becomes of the rows in it.
    const folders = [...this.folderRows].sort(([a], [b]) => a - b);
    await pace.each(folders.length, (at) => this.decide(folders[at][1]));
    await pace.each(changes.rowCount, (row) => {
      if (changes.type[row] !== ItemType.Folder) this.decide(row);
    });
    const routed = [...this.routes].filter(([row]) => !this.passengers.has(draft.entry[row]));
    await pace.each(routed.length, (at) => this.place(...routed[at]));
    for (const [, row] of folders) await this.expandIfCopied(row, pace);
    this.placePassengers();
    for (const [folder, row] of folders)
      if (changes.kind[row] === Kind.Move) changes.node[row] = this.map.known(folder);

    await pace.each(changes.count, (index) => {
      const issue = draft.active[index] ? obstacle(draft, index) : null;
      if (issue) this.refused.push([index, issue]);
    });
    await settleNames(draft, this.refused, pace);
    checkSpace(draft);
    draft.dropUnusedFolders();
    if (destination.removeEmpty && destination.action === 'move') removeEmptied(draft, this.request.sources);
  }

  private isCarried(entry: number): boolean {
    if (this.carriers.size === 0) return false;
    for (let at = this.ground.folderOf[entry]; at !== NONE; at = this.ground.folders.parents[at]) {
      if (this.carriers.has(at)) return true;
    }
    return false;
  }

  /** Settles whether a row changes, and to which name. */
  private decide(row: number): void {
    const { changes, draft, ground, request } = this;
    const { action } = request.destination;
    const entry = draft.entry[row];
    const carried = this.isCarried(entry);
    if (carried) this.passengers.set(entry, row);
    const result = request.results[row];
    if (result === null || (carried && action !== 'move' && action !== 'copy')) return;
    const route = request.sent[row] && !carried ? this.routeOf(draft.entry[draft.leaderOf(row)]) : null;
    if (!route && (result === changes.fromName[row] || (request.to && action !== 'move' && !carried))) return;

    if (!route && changes.type[row] !== ItemType.Folder && typeof result === 'string' && isOrdinary(result)) {
      changes.toName[row] = result;
      changes.kind[row] = this.kind;
      draft.active[row] = 1;
      return;
    }

    // Taking out the text between two stray bytes can leave a real character.
    const text = typeof result === 'string' && hasStrayBytes(result) ? decodeName(encodeName(result)) : result;
    const parts = typeof text === 'string' ? splitResult(text) : text;
    if ('problem' in parts) {
      changes.toFolder[row] = NONE;
      changes.toName[row] = typeof text === 'string' ? text : '';
      this.refused.push([row, parts]);
      return;
    }
    changes.toName[row] = parts.name;
    const home = ground.folderOf[entry];
    const isFolder = changes.type[row] === ItemType.Folder;
    if (route || parts.folders.length > 0) {
      const whole =
        parts.folders.length === 0 && route
          ? route
          : { folder: route?.folder ?? home, missing: [...(route?.missing ?? []), ...parts.folders] };
      const reached =
        isFolder || parts.name === changes.fromName[row] ? walk(ground, whole.folder, whole.missing) : null;
      if (
        action === 'move' &&
        parts.name === changes.fromName[row] &&
        reached?.folder === home &&
        reached.missing.length === 0
      )
        return;
      if (isFolder && reached && ground.folders.namesBelow(ground.enter(entry), reached.folder)) {
        changes.toFolder[row] = reached.missing.reduce(
          (parent, name) => this.map.add(parent, name),
          this.map.adopt(reached.folder),
        );
        this.refused.push([row, INTO_ITSELF]);
        return;
      }
      this.routes.set(row, whole);
    }
    changes.kind[row] = this.kind;
    draft.active[row] = 1;
    if (isFolder && (route || action !== 'move')) this.carriers.add(ground.enter(entry));
  }

  private add(change: Partial<Change> & { kind: number; type: number }, entry = NONE): number {
    this.draft.active.push(1);
    this.draft.entry.push(entry);
    const index = this.changes.add(change);
    if (change.owner !== undefined) this.draft.join(index, change.owner);
    return index;
  }

  /** The folder of this name once the batch has run: one that stays, or a new one. */
  private subfolder(parent: number, name: string): number {
    const { ground, map, changes } = this;
    const entry = map.onGround(parent) === NONE ? NONE : ground.find(map.onGround(parent), name);
    if (entry !== NONE && ground.types[entry] === ItemType.Folder) {
      const row = this.folderRows.get(ground.enter(entry));
      if (row === undefined || this.request.destination.action !== 'move' || !this.draft.active[row])
        return map.adopt(ground.enter(entry));
    }
    const known = this.newFolders.claim(parent, nameKey(this.draft.site.volumeOf(parent), name), changes.folders.count);
    if (known !== NONE) return known;
    const node = map.add(parent, name);
    this.add({ kind: Kind.MakeFolder, type: ItemType.Folder, toFolder: parent, toName: name, node });
    return node;
  }

  private place(row: number, route: Route, start = this.map.adopt(route.folder)): void {
    const { changes } = this;
    const { site } = this.draft;
    const to = (changes.toFolder[row] = route.missing.reduce((parent, name) => this.subfolder(parent, name), start));
    if (changes.kind[row] === Kind.Move && site.volumeOf(to).id !== site.volumeOf(changes.fromFolder[row]).id)
      changes.kind[row] = Kind.Carry;
  }

  /**
   * A folder is copied, or moved to another volume, one file at a time. Each file is then journaled, checked and
   * undone on its own, and no tree is ever deleted whole.
   */
  private async expandIfCopied(row: number, pace: Pace): Promise<void> {
    const { changes, draft, ground, map } = this;
    const kind = changes.kind[row];
    if (this.passengers.has(draft.entry[row]) || (kind !== Kind.Copy && kind !== Kind.Carry)) return;
    const pending: { index: number; removalOfParent: number }[] = [{ index: row, removalOfParent: NONE }];
    for (const { index, removalOfParent } of pending) {
      const source = ground.enter(draft.entry[index]);
      const [from, copy] = [map.adopt(source), map.add(changes.toFolder[index], changes.toName[index])];
      changes.kind[index] = Kind.MakeFolder;
      changes.node[index] = copy;
      const original = {
        type: ItemType.Folder,
        fromFolder: changes.fromFolder[index],
        fromName: changes.fromName[index],
      };
      const removal =
        kind === Kind.Carry
          ? this.add({ kind: Kind.RemoveFolder, ...original, node: from, owner: row }, draft.entry[index])
          : NONE;
      if (removal !== NONE) draft.needs.add(removal, index);
      if (removalOfParent !== NONE) draft.needs.add(removalOfParent, removal);

      const { start, end, issue } = ground.listing(source);
      if (issue) this.refused.push([index, issue]);
      await pace.each(end - start, (at) => {
        const child = this.embark(start + at, kind, row, from, copy);
        if (changes.type[child] === ItemType.Folder) pending.push({ index: child, removalOfParent: removal });
        else if (removal !== NONE) draft.needs.add(removal, child);
      });
    }
  }

  /** The change that takes one entry of a copied folder into the copy. */
  private embark(entry: number, kind: number, owner: number, from: number, copy: number): number {
    const { changes, draft, ground } = this;
    const row = this.passengers.get(entry);
    const name = ground.names[entry];
    if (row === undefined) {
      return this.add(
        { kind, type: ground.types[entry], fromFolder: from, fromName: name, toFolder: copy, toName: name, owner },
        entry,
      );
    }
    this.place(row, this.routes.get(row) ?? { folder: NONE, missing: [] }, copy);
    this.routes.delete(row);
    changes.kind[row] = kind;
    changes.owner[row] = owner;
    draft.active[row] = 1;
    draft.join(row, owner);
    return row;
  }

  /** Passengers of a folder that is simply renamed stay in it, and may still ask for subfolders there. */
  private placePassengers(): void {
    for (const row of this.passengers.values()) {
      const route = this.routes.get(row);
      if (route) this.place(row, route);
    }
  }
}

function changesExtension(from: string, to: string): boolean {
  const dot = extensionStart(from);
  const start = to.length - (from.length - dot);
  if (extensionStart(to) !== start) return true;
  for (let at = 0; dot + at < from.length; at++)
    if (from.charCodeAt(dot + at) !== to.charCodeAt(start + at)) return true;
  return false;
}

/** A plan, and for each change the entry that it starts from. */
export async function makePlan(request: PlanRequest, pace: Pace): Promise<{ plan: Plan; entries: number[] }> {
  const planner = new Planner(request);
  await planner.run(pace);
  const { draft } = planner;
  const { changes } = draft;
  const status = draft.statuses();
  const newExtension = new Uint8Array(changes.rowCount);
  await pace.each(changes.rowCount, (row) => {
    if (status[row] === Status.unchanged) return;
    const from = changes.fromName[row];
    const to = changes.toName[row];
    const onlyTravels = changes.owner[row] !== row && (request.results[row] ?? from) === from;
    if (onlyTravels) status[row] = Status.unchanged;
    else if (changes.type[row] !== ItemType.Folder && changes.toFolder[row] !== NONE && changesExtension(from, to))
      newExtension[row] = 1;
  });
  const { issues, needs } = draft;
  const places = new Uint8Array(changes.count);
  const active = new Uint8Array(draft.active);
  const { action } = request.destination;
  return {
    plan: { changes, action, direction: 'forward', places, active, status, issues, needs, newExtension, tag: '' },
    entries: draft.entry,
  };
}
