import type { Selection } from '../../shared/recipe';
import type { Listing } from '../common/ground';
import { remember } from '../common/memo';
import { compareText, naturalKey, naturalOrder } from '../common/natural-order';
import type { Pace } from '../common/pace';
import { seededRandom } from '../common/random';
import type { DiskView } from './disk-view';

/** Kept so that typing in a filter does not sort a large folder again. */
const sortedListings = new WeakMap<Listing, number[]>();

function sortInFolder(view: DiskView, folder: number, entries: number[]): number[] {
  const listing = view.listing(folder);
  const { start, end } = listing;
  if (!sortedListings.has(listing)) {
    if (entries.length * 2 < end - start)
      return naturalOrder(entries.map((entry) => view.names[entry])).map((at) => entries[at]);
    sortedListings.set(listing, naturalOrder(view.names.slice(start, end)));
  }
  const chosen = new Uint8Array(end - start);
  for (const entry of entries) chosen[entry - start] = 1;
  const sorted: number[] = [];
  for (const at of sortedListings.get(listing) ?? []) if (chosen[at]) sorted.push(start + at);
  return sorted;
}

export async function byName(view: DiskView, entries: readonly number[], pace: Pace): Promise<number[]> {
  const groups = new Map<number, number[]>();
  const empty = (): number[] => [];
  for (const entry of entries)
    (groups.get(view.folderOf[entry]) ?? remember(groups, view.folderOf[entry], empty)).push(entry);

  const keys = new Map<number, string>();
  const keyOf = (folder: number): string =>
    remember(keys, folder, () => {
      const name = view.folders.names[folder];
      const parent = view.folders.parents[folder];
      return `${parent < 0 ? '' : keyOf(parent)}${naturalKey(name)}\0${name}\0`;
    });
  const sorted: number[] = [];
  for (const [folder, group] of [...groups].sort(([a], [b]) => compareText(keyOf(a), keyOf(b)))) {
    for (const entry of sortInFolder(view, folder, group)) sorted.push(entry);
    if (pace.due) await pace.rest();
  }
  return sorted;
}

export type CaptureTimes = (entries: readonly number[]) => Promise<(number | undefined)[]>;

export async function inOrder(
  view: DiskView,
  entries: readonly number[],
  { sort, reverse, seed }: Selection,
  captureTimes: CaptureTimes,
  pace: Pace,
): Promise<number[]> {
  // Name order comes first: it settles ties, and gives a seed the same pick on any disk.
  const named = await byName(view, entries, pace);
  if (sort === 'name') return reverse ? named.reverse() : named;
  const values = sort === 'taken' ? await captureTimes(named) : [];
  const random = seededRandom(seed ?? 0);
  if (sort !== 'taken') {
    await pace.each(named.length, (at) => values.push(sort === 'random' ? random() : view.identity(named[at])?.[sort]));
  }
  const positions = named.map((_, at) => at);
  const known = positions.filter((at) => values[at] !== undefined).sort((a, b) => (values[a] ?? 0) - (values[b] ?? 0));
  const unknown = positions.filter((at) => values[at] === undefined);
  return (reverse ? known.reverse() : known).concat(unknown).map((at) => named[at]);
}
