import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { Issue } from '../../shared/rows';
import { moveAll, type Moves } from './move';
import { Signals } from './signals';

const [STARTING, IDLE, BUSY] = [0, 1, 2];

export interface SecondHandSetup {
  port: MessagePort;
  state: Int32Array;
  signals: SharedArrayBuffer;
}

/** A second thread that takes half of each block of plain renames. It checks and renames exactly as the first does. */
export class SecondHand {
  private readonly state = new Int32Array(new SharedArrayBuffer(4));
  private readonly port: MessagePort;
  private readonly worker: Worker;

  constructor(signals: SharedArrayBuffer) {
    const { port1, port2 } = new MessageChannel();
    const workerData: SecondHandSetup = { port: port2, state: this.state, signals };
    this.port = port1;
    // One that cannot start is never idle, and the first thread then does everything.
    this.worker = new Worker(__filename, {
      workerData,
      transferList: [port2],
      resourceLimits: { maxYoungGenerationSizeMb: 3 },
    }).on('error', () => {});
  }

  get isIdle(): boolean {
    return Atomics.load(this.state, 0) === IDLE;
  }

  begin(moves: Moves): void {
    Atomics.store(this.state, 0, BUSY);
    this.port.postMessage(moves);
  }

  /** Waits for the moves, and gives the issue of each that failed, by its position. */
  finish(): Map<number, Issue> {
    while (!this.isIdle) Atomics.wait(this.state, 0, BUSY);
    return receiveMessageOnPort(this.port)?.message as Map<number, Issue>;
  }

  dismiss(): void {
    this.port.close();
    void this.worker.terminate();
  }
}

export function serveAsSecondHand({ port, state, signals: buffer }: SecondHandSetup): void {
  const signals = new Signals(buffer);
  port.on('message', (moves: Moves) => {
    port.postMessage(moveAll(moves, signals));
    Atomics.store(state, 0, IDLE);
    Atomics.notify(state, 0);
  });
  Atomics.compareExchange(state, 0, STARTING, IDLE);
}
