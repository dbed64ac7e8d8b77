import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { toFailure, unwrap, type Result } from '../../shared/refusal';
import type { RunOrder, RunOutcome } from './run';
import { Signals } from './signals';

/** A thread for one run. Making it early lets it start up while the plan is still being made. */
export class Runner {
  readonly signals = new Signals();
  private readonly worker = new Worker(path.join(__dirname, 'apply-worker.js'));
  private readonly answer = new Promise<Result<RunOutcome>>((resolve) => {
    this.worker.once('message', resolve);
    this.worker.once('error', (error) => resolve({ ok: false, failure: toFailure(error) }));
  });

  async run(order: Omit<RunOrder, 'signals'>): Promise<RunOutcome> {
    this.worker.postMessage({ ...order, signals: this.signals.buffer } satisfies RunOrder);
    return unwrap(await this.answer);
  }

  /** Lets the process end without waiting for a thread that was never given work. */
  dispose(): void {
    this.worker.unref();
    void this.worker.terminate();
  }
}
