import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Events } from '../../shared/ipc';
import { messageOf, unwrap, type Result } from '../../shared/refusal';
import type { SessionCalls } from '../session/session';
import type { Call, Reply } from '../session/worker';

export type Send = <Name extends keyof Events>(name: Name, payload: Events[Name]) => void;

/** The engine runs in a thread of its own, so the window keeps answering whatever the engine is doing. */
export class EngineThread {
  /** Started by the first call, so that it does not compete with the window for its first frame. */
  private worker: Worker | null = null;
  private readonly waiting = new Map<number, (result: Result<unknown>) => void>();
  private calls = 0;

  constructor(
    private readonly home: string,
    private readonly send: Send,
  ) {}

  async call<Name extends keyof SessionCalls>(
    name: Name,
    payload: Parameters<SessionCalls[Name]>[0],
  ): Promise<Awaited<ReturnType<SessionCalls[Name]>>> {
    const id = ++this.calls;
    (this.worker ??= this.start()).postMessage({ id, name, payload } satisfies Call);
    return unwrap(await new Promise<Result<unknown>>((resolve) => this.waiting.set(id, resolve))) as Awaited<
      ReturnType<SessionCalls[Name]>
    >;
  }

  private start(): Worker {
    const worker = new Worker(path.join(__dirname, 'session-worker.js'), {
      workerData: { home: this.home },
      resourceLimits: { maxOldGenerationSizeMb: 3072 },
    });
    let hasAnswered = false;
    worker.on('message', (reply: Reply) => {
      hasAnswered = true;
      if ('event' in reply) return this.send(reply.event, reply.payload as never);
      this.waiting.get(reply.id)?.(reply.result);
      this.waiting.delete(reply.id);
    });
    worker.on('error', (error) => {
      const message = `The engine stopped: ${messageOf(error)}`;
      for (const resolve of this.waiting.values()) resolve({ ok: false, failure: { code: 'internal', message } });
      this.waiting.clear();
      // One that never answered would fail again at the window's next request, without end.
      if (!hasAnswered) throw error;
      this.worker = null;
      this.send('stopped', message);
    });
    return worker;
  }
}
