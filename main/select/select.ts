import type { Selection } from '../../shared/recipe';
import { quoted } from '../../shared/wording';
import type { Items } from '../common/ground';
import type { Pace } from '../common/pace';
import type { DiskView } from './disk-view';
import type { Gathering } from './gather';
import { inOrder, type CaptureTimes } from './order';
import { withSidecars } from './sidecars';

export interface Selected extends Items {
  ground: DiskView;
  considered: readonly number[];
  roots: ReadonlySet<number>;
  /** A sentence for each folder that could not be read. */
  unreadable: string[];
}

export interface Ordering {
  captureTimes: CaptureTimes;
  /** An order set by hand, as paths. Items that it does not name come after. */
  byHand: readonly string[];
}

function reorder(view: DiskView, entries: number[], paths: readonly string[]): number[] {
  const ranks = new Map(paths.map((path, rank) => [path, rank]));
  return entries
    .map((entry) => ({ entry, rank: ranks.get(view.pathOf(entry)) ?? paths.length }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ entry }) => entry);
}

/** Puts what was gathered in order, applies the limit, and adds sidecars. */
export async function arrange(
  gathered: Gathering,
  selection: Selection,
  ordering: Ordering,
  pace: Pace,
): Promise<Selected> {
  const { view, rootOf, considered, roots } = gathered;
  let ordered = await inOrder(view, gathered.entries, selection, ordering.captureTimes, pace);
  if (selection.limit !== null) ordered = ordered.slice(0, selection.limit);
  if (ordering.byHand.length > 0) ordered = reorder(view, ordered, ordering.byHand);
  const { entries, leaders } = selection.sidecars
    ? withSidecars(view, ordered)
    : { entries: ordered, leaders: new Map<number, number>() };
  const unreadable = Array.from(gathered.unreadable, (folder) => {
    return `The folder ${quoted(view.folders.pathOf(folder))} could not be read. ${view.listing(folder).issue?.message}`;
  });
  return { ground: view, entries, rootOf, leaders, considered, roots, unreadable };
}
