// The threads that rename. They run no pattern of the user's, so nothing ever has to stop them by force.
import { parentPort, workerData } from 'node:worker_threads';
import { toResult } from '../../shared/refusal';
import { koffi } from '../disk/koffi';
import { identifyAll, type Siblings } from '../disk/open-folder';
import type { Changes } from '../plan/changes';
import { unpack, type PackedChanges } from './packed-batch';
import { runSteps, type RunOrder } from './run';
import { SecondHand, serveAsSecondHand, type SecondHandSetup } from './second-hand';

export type Job = { identify: Siblings[] } | { hire: SharedArrayBuffer } | { load: PackedChanges } | { run: RunOrder };

let changes: Changes;
let secondHand: SecondHand | null = null;

function work(job: Job): unknown {
  if ('identify' in job) return identifyAll(job.identify).cells;
  if ('run' in job) return runSteps(changes, job.run, secondHand);
  if ('load' in job) changes = unpack(job.load);
  else secondHand ??= new SecondHand(job.hire);
  return undefined;
}

koffi();
if (workerData) serveAsSecondHand(workerData as SecondHandSetup);
else
  parentPort?.on(
    'message',
    (job: Job) => void toResult(() => work(job)).then((result) => parentPort?.postMessage(result)),
  );
