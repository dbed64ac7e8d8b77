import v8 from 'node:v8';
import { newRecipe } from '../../shared/defaults';
import type { Recipe } from '../../shared/recipe';
import { isRefusal, toFailure, type Failure } from '../../shared/refusal';
import type { ModeCounts, SessionState } from '../../shared/session';
import {
  explain,
  footprintOf,
  Hand,
  Naming,
  Pace,
  planNames,
  Report,
  Scan,
  type History,
  type Plan,
  type Selected,
} from '../engine';
import { countFilters, countRules } from './counts';
import { EMPTY_SHEET, namingSheet, planSheet, scanningSheet, shortener, type Listed } from './sheet';
import { Staleness } from './staleness';
import type { Store } from './store';
import { Suggester } from './suggester';
import { NO_PLAN, NO_PREVIEW, summaryOf } from './summary';

const SLICE_MS = 4;
const PROGRESS_MS = 100;
/** Below this a plan is ready so soon that showing names before it would only flicker. */
const SHOW_EARLY_FROM = 3000;
/** A scan's rows cannot be edited or ticked, so those of a small folder wait a moment for the finished list. */
const SHOW_SCAN_FROM = 100;
const HUGE_LIST = 300_000;
const MAX_RECENT = 8;
const MAX_QUIET_REFRESH = 20_000;

interface Selecting {
  key: string;
  order: string[];
  pace: Pace;
  result: Promise<Selected>;
  selected?: Selected;
  shorten?: Listed['shorten'];
  counts?: Record<string, ModeCounts>;
}

export function newPace(): Pace {
  return new Pace(SLICE_MS);
}

/** Keeps the preview of the recipe up to date. Each change cancels the work on the one before it. */
export class LivePreview {
  recipe = newRecipe();
  hand = new Hand();
  scan = new Scan();
  naming: Naming | null = null;
  /** A name is being typed in the table, so the rows must keep their numbers. */
  isEditing = false;
  readonly suggester = new Suggester();
  private selecting: Selecting | null = null;
  private planning = newPace();
  private staleness: Staleness | null = null;

  constructor(
    private readonly store: Store,
    private readonly history: History,
    /** Makes a plan the one that Apply runs, and gives its id. */
    private readonly offer: (plan: Plan) => number,
  ) {}

  get selected(): Selected | undefined {
    return this.selecting?.selected;
  }

  setRecipe(recipe: Recipe): void {
    const [before, after] = [this.recipe, recipe].map(({ selection }) => JSON.stringify(selection.sources));
    if (before !== after) this.forgetScan();
    if (
      recipe.selection.sort !== this.recipe.selection.sort ||
      recipe.selection.reverse !== this.recipe.selection.reverse
    )
      this.hand.order = [];
    this.recipe = recipe;
  }

  /** Stops all work, and lets go of what was read. The next `update` scans afresh. */
  forgetScan(): void {
    this.cancel();
    this.staleness?.stop();
    [this.scan, this.naming, this.staleness] = [new Scan(), null, null];
  }

  cancel(): void {
    this.planning.cancelled = true;
    if (this.selecting) this.selecting.pace.cancelled = true;
    this.selecting = null;
  }

  checkDisk(): void {
    this.staleness?.check();
  }

  update(): void {
    this.planning.cancelled = true;
    this.isEditing = false;
    const pace = (this.planning = newPace());
    const { recipe, store } = this;
    const screen = {
      screen: 'preview',
      direction: 'forward',
      action: recipe.destination.action,
      batchId: null,
      planId: null,
      notes: [],
    } satisfies Partial<SessionState>;
    if (recipe.selection.sources.length === 0)
      return store.show(EMPTY_SHEET, { ...NO_PLAN, ...NO_PREVIEW, ...screen, counts: {}, phase: 'empty' });
    if (store.state.screen !== 'preview') store.show(EMPTY_SHEET, { ...NO_PLAN, ...NO_PREVIEW });
    store.update({ ...screen, phase: 'planning', suggestions: null });
    this.preview(recipe, pace).catch((error: unknown) => {
      if (!pace.cancelled) this.fail(toFailure(error), pace);
    });
  }

  private select(): Selecting {
    const { selection } = this.recipe;
    const [key, { order }] = [JSON.stringify(selection), this.hand];
    if (this.selecting?.key === key && this.selecting.order === order) return this.selecting;
    if (this.selecting) this.selecting.pace.cancelled = true;
    const { scan, store } = this;
    const pace = newPace();
    const startedAt = Date.now();
    let shownAt = 0;
    pace.onRest = () => {
      if (Date.now() - shownAt < PROGRESS_MS) return;
      const activity = pace.activity ?? {
        label: 'Scanning',
        done: scan.view.names.length + (scan.view.reading?.entries.names.length ?? 0),
        total: 0,
      };
      // While a filter is being typed the rows on show stay, and the disk is not being read.
      if (this.naming) return store.update({ activity });
      if (activity.done < SHOW_SCAN_FROM && Date.now() - startedAt < PROGRESS_MS * 2) return;
      const sheet = scanningSheet(scan);
      if (sheet.count > 0) shownAt = Date.now();
      store.show(sheet, { ...NO_PLAN, ...NO_PREVIEW, phase: 'scanning', activity });
    };
    return (this.selecting = { key, order, pace, result: scan.select(selection, order, pace) });
  }

  private listed({ selected, shorten }: Selecting): Listed | null {
    return selected && shorten ? { items: selected, hand: this.hand.rowsOf(selected), shorten } : null;
  }

  private async preview(recipe: Recipe, pace: Pace): Promise<void> {
    const { store, hand } = this;
    const selecting = this.select();
    const selected = await selecting.result;
    if (pace.cancelled) return;
    if (!selecting.selected) this.adopt(selecting, selected);
    const listed = this.listed(selecting) as Listed;
    const naming = (this.naming = new Naming(recipe, selected, this.scan.values, listed.hand));
    const marks = {
      unticked: listed.hand.untickedCount,
      edited: listed.hand.edits.size,
      orderedByHand: hand.order.length > 0,
    };

    const showEarly = (): void => {
      const previous = store.sheet.owner === selected ? (store.sheet.previous ?? store.sheet) : undefined;
      const sheet = {
        ...namingSheet(listed, (ids) => naming.peek(ids)),
        previous: previous?.report ? previous : undefined,
      };
      store.show(sheet, {
        ...marks,
        phase: 'planning',
        failure: null,
        activity: pace.activity && { ...pace.activity },
      });
    };
    let shownAt = Date.now();
    pace.onRest = () => {
      if (Date.now() - shownAt < PROGRESS_MS || !(pace.activity || naming.pipeline.counts)) return;
      shownAt = Date.now();
      showEarly();
    };
    if (selected.entries.length >= SHOW_EARLY_FROM) showEarly();
    await naming.run(pace);
    const { plan, seal } = await planNames(naming, selected, pace);
    if (pace.cancelled) return;

    const sheet = planSheet(selected, new Report(plan), listed.hand, listed.shorten);
    const failure = this.history.overlap(() => footprintOf(plan))?.failure ?? null;
    const hints = store.state.hints.length > 0 && plan.active.includes(1) ? [] : store.state.hints;
    store.show(sheet, {
      ...summaryOf(sheet),
      ...marks,
      failure,
      hints,
      unreadable: selected.unreadable,
      phase: 'planning',
    });
    pace.onRest = undefined;
    store.update({ suggestions: await this.suggester.suggest(naming, this.scan.values, pace) });
    const counts = await this.count(selecting, naming, recipe.rules.length, undefined, pace);
    store.update({ counts });
    pace.onRest = () => {
      if (Date.now() - shownAt < PROGRESS_MS * 3) return;
      shownAt = Date.now();
      store.update({ activity: { label: 'Checking files', done: 0, total: 0 } });
    };
    await seal(pace);
    const { ready, blocked } = store.state.totals ?? { ready: 0, blocked: 0 };
    const mayRun =
      ready > 0 && blocked === 0 && !failure && (selected.unreadable.length === 0 || recipe.onConflict === 'skip');
    pace.onRest = undefined;
    store.update({ phase: 'ready', activity: null, planId: mayRun ? this.offer(plan) : null });
    store.update({ hints: await explain(naming, pace) });
    await this.readAhead(selected, pace);
  }

  private adopt(selecting: Selecting, selected: Selected): void {
    const { ground, roots } = selected;
    selecting.selected = selected;
    // V8 lets its heap grow fourfold between collections. That is faster, but for a huge list it is a gigabyte more.
    v8.setFlagsFromString(`--heap-growing-percent=${ground.names.length > HUGE_LIST ? 40 : 0}`);
    const rootPaths = Array.from(roots, (root) => ground.folders.pathOf(root));
    selecting.shorten = shortener(rootPaths);
    this.store.emit('scanned', rootPaths.slice(0, MAX_RECENT));
    this.staleness?.stop();
    this.staleness = new Staleness(
      ground.readFolders().map((folder) => ground.folders.pathOf(folder)),
      this.scan.startedAt,
      () => this.onStale(),
    );
    this.store.update({ stale: false });
  }

  /** A preview that could be applied never changes under the user's hand: it is only marked as stale. */
  private onStale(): void {
    const { totals, rowCount, phase } = this.store.state;
    if (
      this.isEditing ||
      phase !== 'ready' ||
      totals?.unchanged !== rowCount ||
      this.scan.view.names.length > MAX_QUIET_REFRESH
    )
      return this.store.update({ stale: true });
    this.forgetScan();
    this.update();
  }

  /** Uses idle time to learn what the next keystroke's plan would otherwise wait for. */
  private async readAhead({ ground, entries }: Selected, pace: Pace): Promise<void> {
    await pace.each(entries.length, (row) => ground.index(ground.folderOf[entries[row]]));
    await ground.expectIdentities(entries.length, pace);
  }

  private async count(
    selecting: Selecting,
    naming: Naming,
    rules: number,
    stalled: number | undefined,
    pace: Pace,
  ): Promise<Record<string, ModeCounts>> {
    selecting.counts ??= await countFilters(selecting.selected as Selected, this.recipe.selection, pace);
    return { ...selecting.counts, ...(await countRules(naming, this.recipe.rules.slice(0, rules), stalled, pace)) };
  }

  /** Shows the items with no new names. The counts still come, since they point to the mode that would work. */
  fail(failure: Failure, pace?: Pace): void {
    const { store, selecting, recipe } = this;
    const listed = selecting && this.listed(selecting);
    const keepsRows = !listed && ['pattern', 'usage'].includes(failure.code) && store.state.phase !== 'scanning';
    const sheet = listed ? namingSheet(listed, null) : keepsRows ? store.sheet : EMPTY_SHEET;
    store.show(sheet, { ...NO_PLAN, phase: 'ready', failure, hints: [] });
    if (!pace || !listed || !selecting.selected) return;
    const sound = failure.rule ?? recipe.rules.length;
    const naming = (this.naming = new Naming(
      { ...recipe, rules: recipe.rules.slice(0, sound) },
      selecting.selected,
      this.scan.values,
      listed.hand,
    ));
    pace.onRest = undefined;
    this.count(selecting, naming, sound + 1, failure.code === 'slow-pattern' ? sound : undefined, pace).then(
      (counts) => store.update({ counts }),
      (error: unknown) => isRefusal(error, 'cancelled') || store.update({ counts: {} }),
    );
  }
}
