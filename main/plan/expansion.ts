import { NONE } from '../common/folders';
import { ItemType } from '../common/identity';
import type { Pace } from '../common/pace';
import { Kind } from './changes';
import type { Draft } from './draft';
import type { Placement } from './placement';

/**
 * A folder is copied, or moved to another volume, one file at a time. Each file is then journaled, checked and
 * undone on its own, and no tree is ever deleted whole. `passengers` has the rows inside such folders, by entry:
 * those change in the copy.
 */
export async function expandFolder(
  draft: Draft,
  row: number,
  placement: Placement,
  passengers: ReadonlyMap<number, number>,
  pace: Pace,
): Promise<void> {
  const { changes } = draft;
  const { ground } = draft.site;
  const kind = changes.kind[row];

  const takeAlong = (entry: number, fromFolder: number, toFolder: number): number => {
    const passenger = passengers.get(entry);
    const name = ground.names[entry];
    if (passenger === undefined)
      return draft.add(
        { kind, type: ground.types[entry], fromFolder, fromName: name, toFolder, toName: name, owner: row },
        entry,
      );
    placement.place(passenger, toFolder);
    changes.kind[passenger] = kind;
    changes.owner[passenger] = row;
    draft.active[passenger] = 1;
    draft.join(passenger, row);
    return passenger;
  };

  const pending = [{ index: row, removalOfParent: NONE }];
  for (const { index, removalOfParent } of pending) {
    const source = ground.enter(draft.entry[index]);
    const [from, copy] = [
      placement.map.adopt(source),
      placement.map.add(changes.toFolder[index], changes.toName[index]),
    ];
    changes.kind[index] = Kind.MakeFolder;
    changes.node[index] = copy;
    let removal = NONE;
    if (kind === Kind.Carry) {
      const original = {
        type: ItemType.Folder,
        fromFolder: changes.fromFolder[index],
        fromName: changes.fromName[index],
      };
      removal = draft.add({ kind: Kind.RemoveFolder, ...original, node: from, owner: row }, draft.entry[index]);
      draft.needs.add(removal, index);
      if (removalOfParent !== NONE) draft.needs.add(removalOfParent, removal);
    }

    const { start, end, issue } = ground.listing(source);
    if (issue) draft.refuse(index, issue);
    await pace.each(end - start, (at) => {
      const child = takeAlong(start + at, from, copy);
      if (changes.type[child] === ItemType.Folder) pending.push({ index: child, removalOfParent: removal });
      else if (removal !== NONE) draft.needs.add(removal, child);
    });
  }
}
