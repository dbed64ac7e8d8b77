import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { toFailure, unwrap, type Result } from '../../shared/refusal';
import { Identities } from '../common/identity';
import type { Siblings } from '../disk/open-folder';
import type { Changes } from '../plan/changes';
import { pack } from './packed-batch';
import type { RunOrder, RunOutcome } from './run';
import { Signals } from './signals';
import type { Job } from './worker';

/** Below this, starting a second thread costs more than it saves. */
const SECOND_THREAD_FROM = 25_000;

/** A thread for one run. Made early, it starts up and helps to look at files while the plan is still being made. */
export class Runner {
  readonly signals = new Signals();
  private readonly worker = new Worker(path.join(__dirname, 'apply-worker.js'), {
    resourceLimits: { maxYoungGenerationSizeMb: 6 },
  });
  private readonly waiting: ((result: Result<unknown>) => void)[] = [];
  private loading: Promise<void> | undefined;
  private death: Result<never> | null = null;

  constructor() {
    this.worker.on('message', (result: Result<unknown>) => this.waiting.shift()?.(result));
    this.worker.on('error', (error) => {
      this.death = { ok: false, failure: toFailure(error) };
      for (const answer of this.waiting.splice(0)) answer(this.death);
    });
  }

  readonly identify = async (groups: Siblings[]): Promise<Identities> =>
    new Identities(await this.ask({ identify: groups }));

  /** Hands over the changes, so that the thread gets ready while the journal is being written. */
  prepare(changes: Changes, stepCount: number): void {
    // If the second thread cannot start, the run goes on without it.
    if (stepCount >= SECOND_THREAD_FROM) this.ask({ hire: this.signals.buffer }).catch(() => {});
    const load = pack(changes);
    this.loading = this.ask(
      { load },
      load.numbers.map(({ buffer }) => buffer),
    );
    // `run` reports a failure, unless the batch is refused before that.
    this.loading.catch(() => {});
  }

  async run(order: Omit<RunOrder, 'signals'>): Promise<RunOutcome> {
    try {
      await this.loading;
      return await this.ask({ run: { ...order, signals: this.signals.buffer } });
    } finally {
      this.dispose();
    }
  }

  /** A run ends its thread itself. This is for a runner that is not needed after all. */
  dispose(): void {
    this.worker.unref();
    void this.worker.terminate();
  }

  private async ask<Answer>(job: Job, handOver: ArrayBuffer[] = []): Promise<Answer> {
    this.worker.postMessage(job, handOver);
    return unwrap(
      this.death ?? (await new Promise<Result<unknown>>((resolve) => this.waiting.push(resolve))),
    ) as Answer;
  }
}
