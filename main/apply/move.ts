import type { Issue } from '../../shared/rows';
import { joinPath } from '../common/folders';
import { isSameItem, type Identity } from '../common/identity';
import { renameNoReplace } from '../disk/change';
import { issueOf, StepError } from '../disk/errors';
import { identify } from '../disk/inspect';
import { OpenFolder } from '../disk/open-folder';
import { MISSING, REPLACED } from '../plan/removal';

export function ensureSame(expected: Identity, now: Identity | null): void {
  if (!now) throw new StepError(MISSING);
  if (!isSameItem(expected, now)) throw new StepError(REPLACED);
}

/** Renames an item, if it is still the one that was planned for and the new name is still free. */
export function moveItem(from: string, to: string, expected: Identity): void {
  ensureSame(expected, identify(from));
  renameNoReplace(from, to);
}

/** As `moveItem`, for many items in a row. It holds their folders open until it is closed. */
export class Mover {
  private readonly source = new OpenFolder();
  private readonly target = new OpenFolder();

  move(from: string, name: string, to: string, newName: string, expected: Identity): Issue | null {
    const { source, target } = this;
    try {
      const now = source.moveTo(from).identify(name);
      const isDone =
        now !== null &&
        isSameItem(expected, now) &&
        source.tryRename(name, from === to ? source : target.moveTo(to), newName);
      if (!isDone) moveItem(joinPath(from, name), joinPath(to, newName), expected);
      return null;
    } catch (error) {
      return issueOf(error);
    }
  }

  close(): void {
    this.source.close();
    this.target.close();
  }
}
