import path from 'node:path';
import type { Recipe, Rule, RuleOf } from '../../shared/recipe';
import { isRefusal } from '../../shared/refusal';
import type { Issue } from '../../shared/rows';
import type { Items } from '../common/ground';
import { remember } from '../common/memo';
import { lastSeparator, stemOf } from '../common/names';
import { stoppable, type Pace } from '../common/pace';
import { leadsToFolder, realPath } from '../disk/inspect';
import type { Values } from '../metadata/values';
import { matchList, type ListMatch } from '../rules/list-match';
import { Pipeline, type Watcher } from '../rules/pipeline';
import type { Surroundings } from '../rules/surroundings';
import type { HandRows } from './hand';

/** What the rules made of a row. Null when it is left alone. */
export type Named = string | Issue | null;

const SKIPPED_BY_HAND: Issue = { problem: 'exists', message: 'You chose to skip this row.' };

/** A path with the links in its folders resolved, as the scan knows it. */
export function resolved(file: string): string {
  const folder = path.dirname(file);
  return leadsToFolder(folder) ? path.join(realPath(folder), path.basename(file)) : file;
}

/** Runs a recipe's rules over the selected items. */
export class Naming {
  results: Named[] = [];
  readonly sent: Uint8Array;
  readonly lists = new Map<RuleOf<'list'>, ListMatch>();
  pipeline: Pipeline;
  private readonly surroundings: Surroundings;
  /** The first row of this pass that waits for a file to be read. */
  private firstWaiting = Infinity;
  private named = 0;

  constructor(
    readonly recipe: Recipe,
    readonly items: Items,
    private readonly values: Values,
    readonly hand: HandRows,
  ) {
    this.surroundings = {
      read: (entry, token) => values.read(entry, token),
      matchList: (rule) => remember(this.lists, rule, () => matchList(rule, items, resolved)),
    };
    this.sent = new Uint8Array(items.entries.length);
    this.pipeline = this.compile(recipe.rules);
  }

  compile(rules: Rule[]): Pipeline {
    return new Pipeline(rules, this.items.ground, this.surroundings);
  }

  /** A pass learns which files must be read. It is repeated once they have been, until it asks for no more. */
  async run(pace: Pace): Promise<void> {
    this.values.reset();
    for (;;) {
      const { pipeline } = this;
      const everySent = this.recipe.destination.all || !pipeline.hasReplace;
      [this.results, this.named] = [new Array<Named>(this.items.entries.length), 0];
      await this.each(pipeline, pace, (row) => {
        const misses = this.values.misses;
        this.results[this.named++] = this.name(pipeline, row);
        if (this.values.misses > misses) this.firstWaiting = Math.min(this.firstWaiting, row);
        const leader = this.items.leaders.size > 0 ? this.items.leaders.get(row) : undefined;
        const matched = everySent || pipeline.replaced || (this.hand.edits.size > 0 && this.hand.edits.has(row));
        this.sent[row] = leader === undefined ? Number(matched) : this.sent[leader];
      });
      if (!this.values.incomplete) return;
      await this.values.load(pace);
      this.pipeline = this.compile(this.recipe.rules);
      this.firstWaiting = Infinity;
    }
  }

  /** Names for a few rows ahead of the pass. Undefined for a row whose name cannot be known yet. */
  peek(rows: readonly number[]): (Named | undefined)[] {
    const known = Math.min(this.named, this.firstWaiting);
    const ahead = this.pipeline.counts || this.items.leaders.size > 0 ? null : this.compile(this.recipe.rules);
    const nameOf = (row: number): Named | undefined => {
      if (row < known) return this.results[row];
      const misses = this.values.misses;
      const named = ahead ? this.name(ahead, row) : undefined;
      return this.values.misses > misses ? undefined : named;
    };
    return ahead?.hasRegex ? stoppable(() => rows.map(nameOf)) : rows.map(nameOf);
  }

  /** Runs the rules again up to one row, which gives its counters their true values, and reports each step of that row. */
  async trace(row: number, watch: Watcher, pace: Pace): Promise<void> {
    const pipeline = this.compile(this.recipe.rules);
    if (pipeline.counts) await this.each(pipeline, pace, (before) => this.name(pipeline, before), row);
    stoppable(() => pipeline.run(this.items.entries[row], watch));
  }

  /** The name of each ticked item as it reaches a rule. */
  async namesAt(rule: number, pace: Pace): Promise<{ entries: readonly number[]; names: string[] }> {
    const pipeline = this.compile(this.recipe.rules.slice(0, rule));
    const { ground, entries, leaders } = this.items;
    if (pipeline.stages.length + this.hand.untickedCount + leaders.size === 0)
      return { entries, names: entries.map((entry) => ground.names[entry]) };
    const reached = { entries: [] as number[], names: [] as string[] };
    await this.each(pipeline, pace, (row) => {
      if (this.hand.unticked[row] || this.items.leaders.has(row)) return;
      const name = pipeline.run(this.items.entries[row]);
      if (typeof name !== 'string') return;
      reached.entries.push(this.items.entries[row]);
      reached.names.push(name.slice(lastSeparator(name) + 1));
    });
    return reached;
  }

  private async each(
    pipeline: Pipeline,
    pace: Pace,
    visit: (row: number) => void,
    count = this.items.entries.length,
  ): Promise<void> {
    try {
      await (pipeline.hasRegex ? pace.eachStoppable(count, visit) : pace.each(count, visit));
    } catch (error) {
      if (isRefusal(error, 'slow-pattern')) Object.assign(error.failure, { rule: pipeline.current, field: 'find' });
      throw error;
    }
  }

  private name(pipeline: Pipeline, row: number): Named {
    const { hand, items } = this;
    if (hand.unticked[row]) return null;
    const leader = items.leaders.size > 0 ? items.leaders.get(row) : undefined;
    // A row that was edited or skipped still takes its turn, so that the counters of the others hold still.
    const named = leader === undefined ? pipeline.run(items.entries[row]) : this.follow(row, leader);
    if (hand.edits.size + hand.fixes.size === 0) return named;
    return hand.fixes.get(row) === 'skip' ? SKIPPED_BY_HAND : (hand.edits.get(row) ?? named);
  }

  /** A sidecar takes its main file's new stem, and keeps what comes after it. */
  private follow(row: number, leader: number): Named {
    const named = this.results[leader];
    if (typeof named !== 'string') return named ?? null;
    const [own, main] = [row, leader].map((each) => this.items.ground.names[this.items.entries[each]]);
    if (own.startsWith(`${main}.`)) return named + own.slice(main.length);
    const cut = lastSeparator(named) + 1;
    return named.slice(0, cut) + stemOf(named.slice(cut)) + own.slice(stemOf(main).length);
  }
}
