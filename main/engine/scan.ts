import type { Selection } from '../../shared/recipe';
import type { Pace } from '../common/pace';
import { Values } from '../metadata/values';
import { DiskView } from '../select/disk-view';
import { Gathering } from '../select/gather';
import { arrange, type Selected } from '../select/select';

/** One look at the disk, and all that has been read from it since. A refresh starts a new one. */
export class Scan {
  readonly view: DiskView;
  readonly values: Values;
  /** The walk that is under way, for showing its first items early. */
  gathering: Gathering | null = null;
  startedAt = 0;

  constructor(limit?: number) {
    this.view = new DiskView(limit);
    this.values = new Values(this.view);
  }

  gather(selection: Selection, pace: Pace): Promise<Gathering> {
    this.startedAt ||= Date.now();
    return (this.gathering = new Gathering(this.view, selection, pace)).run();
  }

  async select(selection: Selection, order: readonly string[], pace: Pace): Promise<Selected> {
    const gathered = await this.gather(selection, pace);
    return arrange(
      gathered,
      selection,
      { byHand: order, captureTimes: (entries) => this.values.captureTimes(entries, pace) },
      pace,
    );
  }
}
