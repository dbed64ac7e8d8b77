import type { Issue } from '../../shared/rows';
import { joinPath } from '../common/folders';
import { Identities, isSameItem, type Identity } from '../common/identity';
import { renameNoReplace } from '../disk/change';
import { issueOf, StepError } from '../disk/errors';
import { identify } from '../disk/inspect';
import { OpenFolder } from '../disk/open-folder';
import type { Positions } from '../plan/changes';
import { MISSING, REPLACED } from '../plan/removal';
import { CANCELLED, type Signals } from './signals';

export function ensureSame(expected: Identity, now: Identity | null): void {
  if (!now) throw new StepError(MISSING);
  if (!isSameItem(expected, now)) throw new StepError(REPLACED);
}

/** Renames an item, if it is still the one that was planned for and the new name is still free. */
export function moveItem(from: string, to: string, expected: Identity): void {
  ensureSame(expected, identify(from));
  renameNoReplace(from, to);
}

/** Renames that do not depend on each other, in a form that can go to another thread. */
export interface Moves {
  paths: string[];
  /** In pairs, old and new: positions in `paths`, and names joined by NULs. */
  folders: Int32Array;
  names: string;
  identities: Identities['cells'];
}

export function movesOf(positions: Positions, indexes: Int32Array, goal: number): Moves {
  const [paths, names, folders, identities] = [
    [] as string[],
    [] as string[],
    new Int32Array(indexes.length * 2),
    new Identities(),
  ];
  const known = new Map<number, number>();
  const add = (index: number, place: number): void => {
    const folder = positions.folderAt(index, place);
    if (!known.has(folder)) known.set(folder, paths.push(positions.folders.pathOf(folder)) - 1);
    folders[names.push(positions.nameAt(index, place)) - 1] = known.get(folder) as number;
  };
  identities.reserve(indexes.length);
  indexes.forEach((index, at) => {
    add(index, positions.places[index]);
    add(index, goal);
    identities.take(at, positions.changes.identities, index);
  });
  return { paths, folders, names: names.join('\0'), identities: identities.cells };
}

/** As `moveItem` for each. Gives the issue of each that failed, by its position. */
export function moveAll(moves: Moves, signals: Signals): Map<number, Issue> {
  const [names, identities] = [moves.names.split('\0'), new Identities(moves.identities)];
  const [source, target] = [new OpenFolder(), new OpenFolder()];
  const failures = new Map<number, Issue>();
  for (let at = 0; at * 2 < names.length; at++) {
    const from = moves.paths[moves.folders[at * 2]];
    const to = moves.paths[moves.folders[at * 2 + 1]];
    const name = names[at * 2];
    const newName = names[at * 2 + 1];
    const expected = identities.get(at);
    try {
      if (signals.cancelled) failures.set(at, CANCELLED);
      else {
        const now = source.moveTo(from).identify(name);
        const isDone =
          now !== null &&
          isSameItem(expected, now) &&
          source.tryRename(name, from === to ? source : target.moveTo(to), newName);
        if (!isDone) moveItem(joinPath(from, name), joinPath(to, newName), expected);
      }
    } catch (error) {
      failures.set(at, issueOf(error));
    }
  }
  source.close();
  target.close();
  return failures;
}
