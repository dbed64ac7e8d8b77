import type { Selection } from '../../shared/recipe';
import type { Pace } from '../common/pace';
import { Values } from '../metadata/values';
import { DiskView } from '../select/disk-view';
import { Gathering } from '../select/gather';
import { arrange, type Selected } from '../select/select';

/** One look at the disk, and all that has been read from it since. A refresh starts a new one. */
export class Scan {
  readonly view = new DiskView();
  readonly values = new Values(this.view);
  /** The walk that is under way, for showing its first items early. */
  gathering: Gathering | null = null;

  async select(selection: Selection, order: readonly string[], pace: Pace): Promise<Selected> {
    const gathered = await (this.gathering = new Gathering(this.view, selection, pace)).run();
    return arrange(gathered, selection, { byHand: order, captureTimes: (entries) => this.values.captureTimes(entries, pace) }, pace);
  }
}
