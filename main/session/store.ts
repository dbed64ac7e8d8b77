import { INITIAL_STATE, type SessionEvents, type SessionState } from '../../shared/session';
import { EMPTY_SHEET, type Sheet } from './sheet';

export type Emit = <Name extends keyof SessionEvents>(name: Name, payload: SessionEvents[Name]) => void;

/** What the window is told, and the rows that go with it. */
export class Store {
  state: SessionState = INITIAL_STATE;
  sheet: Sheet = EMPTY_SHEET;
  private queued = false;

  constructor(readonly emit: Emit) {}

  update(changes: Partial<SessionState>): void {
    this.state = { ...this.state, ...changes };
    if (this.queued) return;
    this.queued = true;
    queueMicrotask(() => {
      this.queued = false;
      this.emit('state', this.state);
    });
  }

  show(sheet: Sheet, changes: Partial<SessionState>): void {
    const listing = this.state.listing + (sheet.owner === this.sheet.owner ? 0 : 1);
    this.sheet = sheet;
    this.update({ ...changes, rowCount: sheet.count, revision: this.state.revision + 1, listing });
  }
}
