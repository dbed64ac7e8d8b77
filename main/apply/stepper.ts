import path from 'node:path';
import type { Issue } from '../../shared/rows';
import { quoted } from '../../shared/wording';
import { NONE } from '../common/folders';
import { isUnedited, type Identity } from '../common/identity';
import { remember } from '../common/memo';
import {
  makeFolder,
  makeHardLink,
  makeSymlink,
  removeEmptyFolder,
  removeFile,
  renameNoReplace,
  syncFolder,
} from '../disk/change';
import { copyItem } from '../disk/copy';
import { codeOf, StepError, systemError } from '../disk/errors';
import { identify, identityOf, lstat, type Stats } from '../disk/inspect';
import { Volumes } from '../disk/volumes';
import type { JournalWriter, Standing } from '../history/journal';
import { isMove, Kind, makesFolder, Place, type Changes, type Positions } from '../plan/changes';
import { MISSING, removalIssue } from '../plan/removal';
import { ensureSame, moveItem } from './move';
import { CANCELLED, type Signals } from './signals';

const EDITED_MEANWHILE: Issue = {
  problem: 'changed',
  message: 'It was edited while it was being copied, so it was left as it is.',
};

/** Whether a step copies data, and so may take long. */
export function copiesData(kind: number, from: number, to: number): boolean {
  return kind === Kind.Carry ? from === Place.After || to === Place.After : kind === Kind.Copy && to === Place.After;
}

/** Takes one change from one place to another on disk. It throws if it does not, and then has changed nothing. */
export class Stepper {
  readonly notes: string[] = [];
  /** Off while a cycle is being put back, which must not stop halfway. */
  cancellable = true;
  private readonly changes: Changes;
  private readonly volumes = new Volumes();
  private readonly stableInodes = new Map<string, boolean>();

  constructor(
    private readonly standing: Standing,
    private readonly positions: Positions,
    private readonly journal: JournalWriter,
    private readonly signals: Signals,
  ) {
    this.changes = standing.changes;
  }

  step(index: number, to: number): void {
    const { changes, positions } = this;
    const kind = changes.kind[index];
    const from = positions.places[index];
    if (copiesData(kind, from, to)) return this.copy(index, from, to);
    if (isMove(kind))
      return moveItem(positions.pathAt(index, from), positions.pathAt(index, to), changes.identities.get(index));
    if (kind === Kind.MakeFolder || kind === Kind.RemoveFolder) return this.changeFolder(index, to);
    const [original, link] = [positions.pathAt(index, Place.Before), positions.pathAt(index, Place.After)];
    if (to === Place.Before) return this.removeCopy(index, original, link);
    ensureSame(this.changes.identities.get(index), identify(original));
    if (kind === Kind.HardLink) return makeHardLink(original, link);
    makeSymlink(original, link);
    this.journal.hold(this.recordMade(index, link));
  }

  private recordMade(index: number, file: string): { made: number; identity: Identity } {
    const identity = identify(file);
    if (!identity) throw new StepError(MISSING);
    const folder = path.dirname(file);
    if (!remember(this.stableInodes, folder, () => this.volumes.of(folder, [path.basename(file)]).stableInodes))
      identity.inode = -1;
    this.standing.made.set(index, identity);
    return { made: index, identity };
  }

  private copy(index: number, from: number, to: number): void {
    const { positions, signals } = this;
    const [source, target, partial] = [
      positions.pathAt(index, from),
      positions.pathAt(index, to),
      positions.partialPath(index, to),
    ];
    const before = lstat(source);
    ensureSame(this.changes.identities.get(index), before && identityOf(before));
    if (lstat(target) || lstat(partial)) throw systemError('EEXIST');
    const ensureUntouched = (): void => {
      const [was, now] = [identityOf(before as Stats), identify(source)];
      if (!now || now.inode !== was.inode || !isUnedited(was, now)) throw new StepError(EDITED_MEANWHILE);
    };
    try {
      copyItem(source, partial, before as Stats, (bytes) => {
        signals.addBytes(bytes);
        if (signals.cancelled && this.cancellable) throw new StepError(CANCELLED);
      });
      ensureUntouched();
      const record = this.recordMade(index, partial);
      // Once the source is gone, only this record says which file it became.
      if (this.changes.kind[index] === Kind.Carry) this.journal.sync(record);
      else this.journal.write(record);
      renameNoReplace(partial, target);
    } catch (error) {
      if (lstat(partial)) removeFile(partial);
      throw error;
    }
    if (this.changes.kind[index] !== Kind.Carry) return;
    try {
      syncFolder(path.dirname(target));
      ensureUntouched();
      removeFile(source);
    } catch (error) {
      // If the source has vanished meanwhile, the copy is all there is, and the move has happened.
      if (!lstat(source)) return;
      removeFile(target);
      throw error;
    }
  }

  private removeCopy(index: number, original: string, copy: string): void {
    const now = identify(copy);
    if (!now) return;
    const issue = removalIssue(this.changes, index, now, identify(original));
    if (issue) throw new StepError(issue);
    removeFile(copy);
  }

  private changeFolder(index: number, to: number): void {
    const { changes } = this;
    const folder = this.positions.folders.pathOf(changes.node[index]);
    if (makesFolder(changes.kind[index], to)) {
      return makeFolder(folder, changes.identities.has(index) ? changes.identities.get(index) : undefined);
    }
    try {
      removeEmptyFolder(folder);
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return;
      const undoesCopy = changes.kind[index] === Kind.MakeFolder && changes.owner[index] !== NONE;
      if (codeOf(error) !== 'ENOTEMPTY' || !undoesCopy || this.holdsOwnItems(index)) throw error;
      this.notes.push(`The folder ${quoted(folder)} stays, because it holds items that this batch did not put there.`);
    }
  }

  private holdsOwnItems(index: number): boolean {
    const { toFolder, node } = this.changes;
    return toFolder.some((folder, other) => folder === node[index] && this.positions.places[other] === Place.After);
  }
}
