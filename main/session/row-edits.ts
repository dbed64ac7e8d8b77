import { Refusal } from '../../shared/refusal';
import { plural } from '../../shared/wording';
import { withExtensionOf } from '../../shared/extensions';
import { ItemType } from '../common/identity';
import type { Hand, Selected } from '../engine';

/** Changes to single rows of the preview. */
export class RowEdits {
  constructor(
    private readonly hand: Hand,
    private readonly selected: Selected,
  ) {
    hand.changed();
  }

  private pathOf(row: number): string {
    return this.selected.ground.pathOf(this.selected.entries[row]);
  }

  tick(rows: readonly number[], ticked: boolean): void {
    for (const row of rows) this.hand.unticked[ticked ? 'delete' : 'add'](this.pathOf(row));
  }

  /** Null gives the row back to the rules. */
  edit(row: number, name: string | null): void {
    this.hand.fixes.delete(this.pathOf(row));
    if (name === null) this.hand.edits.delete(this.pathOf(row));
    else this.hand.edits.set(this.pathOf(row), name);
  }

  /** An empty line leaves its row as it is. */
  paste(rows: readonly number[], lines: readonly string[]): void {
    if (lines.some((line) => line.includes('\t')))
      throw new Refusal('usage', 'The clipboard holds more than one column. Copy only the new names.');
    if (lines.length > rows.length) {
      throw new Refusal(
        'usage',
        `The clipboard holds ${plural(lines.length, 'name')}, and there are only ${plural(rows.length, 'row')} from here down.`,
      );
    }
    // A spreadsheet puts a cell that holds a quote in quotes.
    lines.forEach(
      (line, at) =>
        line.trim() !== '' &&
        this.edit(rows[at], /^".*"".*"$/.test(line) ? line.slice(1, -1).replaceAll('""', '"') : line.trim()),
    );
  }

  restoreExtensions(): void {
    const { ground, entries } = this.selected;
    for (const [row, name] of this.hand.rowsOf(this.selected).edits) {
      if (ground.types[entries[row]] !== ItemType.Folder)
        this.edit(row, withExtensionOf(ground.names[entries[row]], name));
    }
  }

  fix(row: number, fix: 'skip' | 'suffix' | null): void {
    const path = this.pathOf(fix === 'suffix' ? (this.selected.leaders.get(row) ?? row) : row);
    if (fix === null) this.hand.fixes.delete(path);
    else this.hand.fixes.set(path, fix);
  }

  setOrder(rows: readonly number[]): void {
    this.hand.order = rows.map((row) => this.pathOf(row));
  }

  /** The moved rows take the target's place: before it when they come from below, and after it when from above. */
  move(rows: readonly number[], target: number): void {
    const moving = new Set(rows);
    if (moving.has(target)) return;
    const rest = this.selected.entries.map((_, row) => row).filter((row) => !moving.has(row));
    const sorted = [...moving].sort((a, b) => a - b);
    const at = rest.indexOf(target) + (sorted[0] < target ? 1 : 0);
    this.setOrder(rest.slice(0, at).concat(sorted, rest.slice(at)));
  }
}
