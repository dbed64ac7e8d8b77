import { parentPort, workerData } from 'node:worker_threads';
import { toResult, type Result } from '../../shared/refusal';
import type { SessionEvents } from '../../shared/session';
import { startSession, type SessionCalls } from './session';

export interface Call {
  id: number;
  name: keyof SessionCalls;
  payload: unknown;
}

export type Reply = { id: number; result: Result<unknown> } | { event: keyof SessionEvents; payload: unknown };

const reply = (message: Reply): void => parentPort?.postMessage(message);
const answer = startSession((workerData as { home: string }).home, (event, payload) => reply({ event, payload }));

parentPort?.on('message', ({ id, name, payload }: Call) => {
  void toResult(() => answer(name, payload)).then((result) => reply({ id, result }));
});
