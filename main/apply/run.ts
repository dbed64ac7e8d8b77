import { Refusal } from '../../shared/refusal';
import type { Issue } from '../../shared/rows';
import { quoted } from '../../shared/wording';
import { NONE } from '../common/folders';
import { ItemType } from '../common/identity';
import { extensionStart, withNumber } from '../common/names';
import { stampFolder } from '../disk/change';
import { codeOf, issueOf } from '../disk/errors';
import { lstat } from '../disk/inspect';
import { journalSize, openJournal } from '../history/batch';
import { Standing, type JournalWriter } from '../history/journal';
import { Kind, makesFolder, Place, Positions, removesFolder, type Changes } from '../plan/changes';
import type { Steps } from '../plan/steps';
import { moveAll, movesOf } from './move';
import type { SecondHand } from './second-hand';
import { CANCELLED, Signals } from './signals';
import { copiesData, Stepper } from './stepper';

const BLOCK = 4096;
/** A smaller block is not worth sharing with the second thread. */
const SHARED_FROM = 256;
const PUT_BACK: Issue = {
  problem: 'io',
  message: 'Not done: it trades names with an item that could not move, so all of them were put back.',
};

export interface RunOrder {
  batchFolder: string;
  places: Uint8Array;
  tag: string;
  /** By change: 1 if this run, or the one that it recovers, is to do it. */
  scope: Uint8Array;
  goal: number;
  steps: Steps;
  signals: SharedArrayBuffer;
}

export interface RunOutcome {
  places: Uint8Array;
  failures: Map<number, Issue>;
  notes: string[];
}

/** Runs steps against the journal: each is announced before it is tried, and accounted for after. */
class Run {
  readonly failures = new Map<number, Issue>();
  readonly stepper: Stepper;
  private readonly standing: Standing;
  private readonly changes: Changes;
  private readonly positions: Positions;
  private readonly goal: number;
  private readonly scope: Uint8Array;
  /** Folders that could not be made, and why. */
  private readonly unmade = new Map<number, Issue>();
  private readonly madeFolders: number[] = [];

  constructor(
    changes: Changes,
    { places, tag, goal, scope }: RunOrder,
    private readonly journal: JournalWriter,
    private readonly signals: Signals,
    private readonly secondHand: SecondHand | null,
  ) {
    [this.changes, this.goal, this.scope] = [changes, goal, scope];
    this.standing = Object.assign(new Standing(this.changes), { places });
    this.positions = new Positions(this.changes, places, tag);
    this.stepper = new Stepper(this.standing, this.positions, journal, signals);
  }

  all(steps: Steps): void {
    let at = 0;
    while (at < steps.change.length && !this.signals.cancelled) {
      at = steps.place[at] === Place.Parked ? this.cycle(steps, at) : this.block(steps, at);
    }
    for (; at < steps.change.length; at++) this.failures.set(steps.change[at], CANCELLED);
    this.stepper.cancellable = false;
    this.rescueParked();
    this.tidyFolders();
  }

  /** Recovery judges the steps of a block one by one from the disk, so none may touch another's names or folder. */
  private block({ change, place, after }: Steps, start: number): number {
    const standsAlone = (at: number): boolean => {
      const index = change[at];
      const slow = copiesData(this.changes.kind[index], this.positions.places[index], place[at]);
      return slow || place[at] === Place.Parked || this.changes.node[index] !== NONE;
    };
    let end = start + 1;
    if (!standsAlone(start))
      while (end < change.length && end - start < BLOCK && after[end] < start && !standsAlone(end)) end++;
    this.attempt(change.subarray(start, end), place.subarray(start, end));
    return end;
  }

  /** From parking an item until none is parked, either every step is done or none is. */
  private cycle({ change, place }: Steps, start: number): number {
    const parked = new Set<number>();
    let end = start;
    do {
      if (place[end] === Place.Parked) parked.add(change[end]);
      else parked.delete(change[end]);
      end++;
    } while (parked.size > 0);

    const trail: [number, number][] = [];
    for (let at = start; at < end; at++) {
      const before = this.positions.places[change[at]];
      if (this.attempt([change[at]], [place[at]])) {
        if (this.positions.places[change[at]] !== before) trail.push([change[at], before]);
        continue;
      }
      const cause = this.failures.get(change[at]) === CANCELLED ? CANCELLED : PUT_BACK;
      this.stepper.cancellable = false;
      for (const [index, back] of trail.reverse()) if (!this.attempt([index], [back])) break;
      this.stepper.cancellable = true;
      for (const index of change.subarray(start, end)) if (!this.failures.has(index)) this.fail(index, cause);
      break;
    }
    return end;
  }

  /** Returns whether every step succeeded. */
  private attempt(indexes: ArrayLike<number>, places: ArrayLike<number>): boolean {
    const announced: number[] = [];
    for (let at = 0; at < indexes.length; at++) announced.push(indexes[at] * 4 + places[at]);
    this.journal.write({ try: announced });
    const failed: [number, Issue][] = [];
    let succeeded = true;
    const moved = this.moveInBulk(indexes, places);
    for (let at = 0; at < indexes.length; at++) {
      const index = indexes[at];
      const error = moved
        ? moved.get(at)
        : at > 0 && this.signals.cancelled
          ? CANCELLED
          : this.tryStep(index, places[at]);
      if (moved && !error) this.standing.arrive(index, places[at]);
      if (places[at] === this.goal && this.changes.owner[index] !== NONE) this.signals.addFile();
      if (!error) continue;
      failed.push([index, error]);
      if (this.isThereAlready(index, places[at], error)) continue;
      succeeded = false;
      this.fail(index, error);
    }
    this.standing.made.clear();
    this.journal.hold({ failed });
    return succeeded;
  }

  /** Runs a block of nothing but plain renames, sharing a large one with the second thread. Null for any other block. */
  private moveInBulk(indexes: ArrayLike<number>, places: ArrayLike<number>): Map<number, Issue> | null {
    const { changes, positions, secondHand } = this;
    if (indexes.length < 2 || this.unmade.size > 0) return null;
    const all = Int32Array.from(indexes);
    if (all.some((index) => changes.kind[index] !== Kind.Move)) return null;
    // This thread also keeps the books, so it takes a little less than half.
    const own = secondHand?.isIdle && all.length >= SHARED_FROM ? Math.floor(all.length * 0.48) : all.length;
    if (own < all.length) secondHand?.begin(movesOf(positions, all.subarray(own), places[0]));
    const failures = moveAll(movesOf(positions, all.subarray(0, own), places[0]), this.signals);
    if (own < all.length) for (const [at, issue] of secondHand?.finish() ?? []) failures.set(own + at, issue);
    return failures;
  }

  private tryStep(index: number, place: number): Issue | null {
    const noFolder = this.unmade.size > 0 && this.unmade.get(this.positions.folderAt(index, place));
    if (noFolder) return noFolder;
    try {
      this.stepper.step(index, place);
    } catch (error) {
      if (error instanceof Refusal) throw error;
      return issueOf(error);
    }
    this.standing.arrive(index, place);
    if (this.changes.node[index] === NONE) return null;
    this.positions.set(index, place);
    if (makesFolder(this.changes.kind[index], place)) this.madeFolders.push(index);
    return null;
  }

  /** A destination folder that someone made since the preview is used, and stays theirs: undo does not remove it. */
  private isThereAlready(index: number, place: number, issue: Issue): boolean {
    const { kind, owner, node } = this.changes;
    if (issue.problem !== 'exists' || owner[index] !== NONE || !makesFolder(kind[index], place)) return false;
    return lstat(this.positions.folders.pathOf(node[index]))?.isDirectory() ?? false;
  }

  private fail(index: number, issue: Issue): void {
    this.failures.set(index, issue);
    const { kind, node } = this.changes;
    if (
      makesFolder(kind[index], this.goal) &&
      this.positions.places[index] !== this.goal &&
      !this.unmade.has(node[index])
    ) {
      this.unmade.set(node[index], { ...issue, message: `Its folder could not be made. ${issue.message}` });
    }
  }

  /** An item that is still parked gets its old name back, or that name with a number if it has been taken. */
  private rescueParked(): void {
    const { changes, positions, stepper } = this;
    for (
      let index = positions.places.indexOf(Place.Parked);
      index >= 0;
      index = positions.places.indexOf(Place.Parked, index + 1)
    ) {
      const original = changes.fromName[index];
      const numberAt = extensionStart(original, changes.type[index] === ItemType.Folder);
      // A name at the volume's limit has no room for a number.
      const stem =
        Buffer.byteLength(original) > 240
          ? Array.from(original.slice(0, numberAt)).slice(0, 50).join('')
          : original.slice(0, numberAt);
      for (let number = 2; lstat(positions.pathAt(index, Place.Before)); number++) {
        changes.fromName[index] = withNumber(stem + original.slice(numberAt), number, stem.length);
      }
      const [temporary, renamed] = [positions.pathAt(index, Place.Parked), changes.fromName[index] !== original];
      if (renamed) this.journal.hold({ rescued: index, name: changes.fromName[index] });
      const rescued = this.attempt([index], [Place.Before]);
      if (!rescued)
        stepper.notes.push(`${quoted(original)} could not be given its name back, and is at ${quoted(temporary)}.`);
      else if (renamed)
        stepper.notes.push(
          `The name ${quoted(original)} was taken, so that item is now ${quoted(positions.pathAt(index, Place.Before))}.`,
        );
      else stepper.notes.push(`${quoted(original)} was given its name back.`);
    }
  }

  /** Takes back new folders that nothing reached, and gives copied folders the times and permissions of their originals. */
  private tidyFolders(): void {
    const { changes, positions, goal } = this;
    const start = goal === Place.After ? Place.Before : Place.After;
    if (this.failures.size > 0) {
      const inUse = new Set<number>();
      positions.places.forEach(
        (place, index) => place === goal && changes.owner[index] !== NONE && inUse.add(positions.folderAt(index, goal)),
      );
      for (const index of [...this.madeFolders].reverse()) {
        const unused =
          !inUse.has(changes.node[index]) && changes.owner[index] === NONE && positions.places[index] === goal;
        if (unused && removesFolder(changes.kind[index], start) && this.attempt([index], [start])) continue;
        if (unused) this.failures.delete(index);
        inUse.add(positions.folderAt(index, goal));
      }
    }
    for (let index = changes.count - 1; index >= 0; index--) {
      const isMade = makesFolder(changes.kind[index], positions.places[index]) && positions.places[index] === goal;
      if (!isMade || !this.scope[index] || !changes.identities.has(index) || this.failures.size > 0) continue;
      try {
        stampFolder(positions.folders.pathOf(changes.node[index]), changes.identities.get(index));
      } catch (error) {
        if (codeOf(error) !== 'ENOENT') this.fail(index, issueOf(error));
      }
    }
  }
}

/** Runs steps of a batch whose journal has this run on record. */
export function runSteps(changes: Changes, order: RunOrder, secondHand: SecondHand | null): RunOutcome {
  const journal = openJournal({ folder: order.batchFolder, journalLength: journalSize(order.batchFolder) });
  try {
    const run = new Run(changes, order, journal, new Signals(order.signals), secondHand);
    run.all(order.steps);
    journal.sync();
    return { places: order.places, failures: run.failures, notes: run.stepper.notes };
  } finally {
    journal.close();
    secondHand?.dismiss();
  }
}
