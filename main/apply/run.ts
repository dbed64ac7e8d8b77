import { Refusal } from '../../shared/refusal';
import type { Issue } from '../../shared/rows';
import { quoted } from '../../shared/wording';
import { NONE } from '../common/folders';
import { ItemType } from '../common/identity';
import { extensionStart, withNumber } from '../common/names';
import { stampFolder } from '../disk/change';
import { codeOf, issueOf } from '../disk/errors';
import { lstat } from '../disk/inspect';
import { openJournal, readBatch, tagOf, type Batch } from '../history/batch';
import type { JournalWriter, Standing } from '../history/journal';
import { makesFolder, Place, Positions, removesFolder, type Changes } from '../plan/changes';
import type { Steps } from '../plan/steps';
import { Signals } from './signals';
import { CANCELLED, copiesData, Stepper } from './stepper';

const BLOCK = 1024;
const PUT_BACK: Issue = {
  problem: 'io',
  message: 'Not done: it trades names with an item that could not move, so all of them were put back.',
};

export interface RunOrder {
  batchFolder: string;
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
  /** Folders that could not be made, and why. */
  private readonly unmade = new Map<number, Issue>();
  private readonly madeFolders: number[] = [];

  constructor(
    batch: Batch,
    private readonly journal: JournalWriter,
    private readonly goal: number,
    private readonly signals: Signals,
  ) {
    this.standing = batch.standing;
    this.changes = batch.standing.changes;
    this.positions = new Positions(this.changes, batch.standing.places, tagOf(batch.summary.id));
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
    for (let at = 0; at < indexes.length; at++) {
      const index = indexes[at];
      const stops = at > 0 && this.signals.cancelled;
      const error = stops ? CANCELLED : this.tryStep(index, places[at]);
      if (places[at] === this.goal) this.signals.addFile();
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
    const scope = this.standing.lastRunScope();
    for (let index = changes.count - 1; index >= 0; index--) {
      const isMade = makesFolder(changes.kind[index], positions.places[index]) && positions.places[index] === goal;
      if (!isMade || !scope[index] || !changes.identities.has(index) || this.failures.size > 0) continue;
      try {
        stampFolder(positions.folders.pathOf(changes.node[index]), changes.identities.get(index));
      } catch (error) {
        if (codeOf(error) !== 'ENOENT') this.fail(index, issueOf(error));
      }
    }
  }
}

/** Runs steps of a batch as it is on disk, so that nothing can run that the journal does not hold. */
export function runSteps({ batchFolder, goal, steps, signals }: RunOrder): RunOutcome {
  const batch = readBatch(batchFolder);
  const journal = openJournal(batch);
  try {
    const run = new Run(batch, journal, goal, new Signals(signals));
    run.all(steps);
    journal.sync();
    return { places: batch.standing.places, failures: run.failures, notes: run.stepper.notes };
  } finally {
    journal.close();
  }
}
