import { parentPort } from 'node:worker_threads';
import { toResult } from '../../shared/refusal';
import { koffi } from '../disk/koffi';
import { runSteps, type RunOrder } from './run';

// The thread that renames. It runs no pattern of the user's, so nothing ever has to stop it by force.
parentPort?.once('message', (order: RunOrder) => {
  void toResult(() => runSteps(order)).then((result) => parentPort?.postMessage(result));
});
koffi();
