import { Folders } from '../common/folders';
import { Identities, type Identity } from '../common/identity';
import { Changes, NAME_COLUMNS, NUMBER_COLUMNS } from '../plan/changes';

/** A batch's changes in the form that crosses to another thread fastest: flat arrays, and names joined by NULs. */
export interface PackedChanges {
  rowCount: number;
  folders: Pick<Folders, 'parents' | 'names'>;
  numbers: Int32Array<ArrayBuffer>[];
  names: string[];
  identities: Identities['cells'];
  copies: Map<number, Identity>;
}

export function pack(changes: Changes): PackedChanges {
  return {
    rowCount: changes.rowCount,
    folders: { parents: changes.folders.parents, names: changes.folders.names },
    numbers: NUMBER_COLUMNS.map((column) => new Int32Array(changes[column])),
    names: NAME_COLUMNS.map((column) => changes[column].join('\0')),
    identities: changes.identities.cells,
    copies: changes.copies,
  };
}

export function unpack({ rowCount, folders, numbers, names, identities, copies }: PackedChanges): Changes {
  const changes = Object.assign(new Changes(new Folders(folders.parents, folders.names)), {
    rowCount,
    copies,
    identities: new Identities(identities),
  });
  // A run adds no change, so the columns can stay typed arrays.
  NUMBER_COLUMNS.forEach((column, at) => (changes[column] = numbers[at] as unknown as number[]));
  NAME_COLUMNS.forEach((column, at) => (changes[column] = names[at].split('\0')));
  return changes;
}
