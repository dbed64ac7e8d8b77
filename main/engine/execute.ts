import type { ConflictPolicy } from '../../shared/recipe';
import { Refusal } from '../../shared/refusal';
import type { Progress } from '../../shared/rows';
import { quoted } from '../../shared/wording';
import type { RunOutcome } from '../apply/run';
import type { Runner } from '../apply/runner';
import { ensureReachable, settle } from '../apply/settle';
import { indexesIn } from '../common/arrays';
import { NONE } from '../common/folders';
import type { Pace } from '../common/pace';
import {
  journalSize,
  openJournal,
  readBatch,
  readSummary,
  tagOf,
  writeBatch,
  writeSummary,
  type Batch,
} from '../history/batch';
import { newBatchId, type History, type Lease } from '../history/history';
import { toRanges, type JournalRecord } from '../history/journal';
import { goalOf, Kind, Place, type Direction } from '../plan/changes';
import { footprintOf } from '../plan/footprint';
import { Status, totalsOf, type Plan } from '../plan/plan';
import { replan, type Amendments } from '../plan/replan';
import { orderSteps, type Steps } from '../plan/steps';
import { DiskView } from '../select/disk-view';
import type { Assistant } from '../select/identity-cache';

export interface Execution {
  history: History;
  runner: Runner;
  onProgress(progress: Progress): void;
}

export interface Executed {
  id: string;
  /** The plan, with each row's status as it turned out. */
  plan: Plan;
  notes: string[];
}

/** A stored batch, planned again one way or the other. */
export interface Revision {
  batch: Batch;
  plan: Plan;
  amendments: Amendments;
}

export interface RevisionOptions {
  isTicked?: (row: number) => boolean;
  policyOf: (row: number) => ConflictPolicy;
  acceptChanged: boolean;
  assistant?: Assistant;
}

function reportProgress(plan: Plan, { runner, onProgress }: Execution): () => void {
  const { changes, direction } = plan;
  let [totalFiles, totalBytes] = [0, 0];
  changes.kind.forEach((kind, index) => {
    if (!plan.active[index] || changes.owner[index] === NONE) return;
    totalFiles++;
    if (kind === Kind.Carry || (kind === Kind.Copy && direction === 'forward'))
      totalBytes += changes.identities.get(index).size;
  });
  const started = Date.now();
  const report = (): void => {
    const { files, bytes } = runner.signals.done;
    const [seconds, share] = [(Date.now() - started) / 1000, totalBytes > 0 ? bytes / totalBytes : files / totalFiles];
    onProgress({
      files,
      totalFiles,
      bytes,
      totalBytes,
      secondsLeft: seconds > 1 && share > 0 ? Math.max(0, seconds / share - seconds) : null,
    });
  };
  report();
  const timer = setInterval(report, 100);
  return () => clearInterval(timer);
}

/** `indexes` gives, for each change of the stored batch, the change of the plan that it is. */
function afterRun(plan: Plan, outcome: RunOutcome, indexes: readonly number[] | null): Plan {
  const goal = goalOf(plan.direction);
  const { owner, rowCount, fromName } = plan.changes;
  const [active, issues] = [plan.active.slice(), plan.issues.copy()];
  const status = plan.status.map((was) => (was === Status.ready ? Status.done : was));
  outcome.places.forEach((place, stored) => {
    if (place !== goal) active[indexes ? indexes[stored] : stored] = 0;
  });
  for (const [stored, issue] of outcome.failures) {
    const index = indexes ? indexes[stored] : stored;
    const isRow = index < rowCount && plan.status[index] === Status.ready;
    if (isRow) {
      status[index] = Status.failed;
      issues.set(index, issue);
    }
    if (owner[index] === NONE || status[owner[index]] === Status.failed) continue;
    status[owner[index]] = Status.failed;
    issues.set(owner[index], { ...issue, message: `${quoted(fromName[index])}: ${issue.message}` });
  }
  return { ...plan, active, status, issues };
}

/** Runs steps under a lease, and closes the batch. If this throws, the batch stays interrupted and can be recovered. */
async function runUnder(
  lease: Lease,
  id: string,
  stored: Plan,
  steps: Steps,
  execution: Execution,
  scope = stored.active,
): Promise<RunOutcome> {
  const folder = execution.history.folderOf(id);
  const stopReporting = reportProgress(stored, execution);
  try {
    const outcome = await execution.runner.run({
      batchFolder: folder,

      places: stored.places,
      tag: tagOf(id),
      scope,
      goal: goalOf(stored.direction),
      steps,
    });
    writeSummary(folder, readSummary(folder), stored.changes, outcome.places, stored.direction === 'back');
    lease.complete();
    for (const [index, issue] of outcome.failures) {
      if (
        stored.changes.kind[index] !== (stored.direction === 'back' ? Kind.MakeFolder : Kind.RemoveFolder) ||
        stored.changes.owner[index] !== NONE
      )
        continue;
      outcome.notes.push(
        `The folder ${quoted(stored.changes.folders.pathOf(stored.changes.node[index]))} was not removed. ${issue.message}`,
      );
    }
    return outcome;
  } finally {
    stopReporting();
  }
}

/** Stores a new plan as a batch, and runs it. `savedAs` is the id of the plan file that it came from. */
export async function applyPlan(plan: Plan, execution: Execution, savedAs?: string): Promise<Executed> {
  const { history } = execution;
  const steps = orderSteps(plan);
  // Only what changes is stored, rows first.
  const { ready } = totalsOf(plan);
  const isRow = (index: number): boolean => index < plan.changes.rowCount && plan.status[index] === Status.ready;
  const active = ready === plan.changes.count ? null : Array.from(indexesIn(plan.active));
  const indexes = active && active.filter(isRow).concat(active.filter((index) => !isRow(index)));
  const changes = indexes ? plan.changes.pick(indexes, ready) : plan.changes;
  if (indexes) {
    const storedIndex = new Int32Array(plan.changes.count);
    indexes.forEach((index, stored) => (storedIndex[index] = stored));
    steps.change = steps.change.map((index) => storedIndex[index]);
  }
  const stored = {
    ...plan,
    changes,
    places: new Uint8Array(changes.count),
    active: new Uint8Array(changes.count).fill(1),
  };
  execution.runner.prepare(changes, steps.change.length);
  const id = newBatchId();
  const record = (folder: string): void => {
    const earlier = savedAs && history.list().batches.find((batch) => batch.plan === savedAs);
    if (earlier)
      throw new Refusal('stale', `This plan has been run already, as the batch ${earlier.id}. A plan runs once.`);
    writeBatch(folder, changes, { id, action: plan.action, plan: savedAs });
  };
  const lease = await history.admit(id, footprintOf(stored), record, true);
  try {
    const outcome = await runUnder(lease, id, stored, steps, execution);
    return { id, plan: afterRun(plan, outcome, indexes), notes: outcome.notes };
  } finally {
    lease.release();
  }
}

async function planAgain(
  batch: Batch,
  direction: Direction,
  isWanted: (change: number) => boolean,
  options: RevisionOptions,
  pace: Pace,
): Promise<Revision> {
  const { standing, summary } = batch;
  const stored = { changes: standing.changes, places: standing.places, action: summary.action, tag: tagOf(summary.id) };
  const ground = new DiskView(Infinity);
  ground.identities.assistant = options.assistant ?? null;
  try {
    return { batch, ...(await replan({ batch: stored, ground, direction, isWanted, ...options }, pace)) };
  } finally {
    ground.identities.assistant = null;
  }
}

/** Plans the undo or the redo of a batch. */
export function revise(batch: Batch, direction: Direction, options: RevisionOptions, pace: Pace): Promise<Revision> {
  const { owner } = batch.standing.changes;
  return planAgain(
    batch,
    direction,
    (change) => owner[change] === NONE || (options.isTicked?.(owner[change]) ?? true),
    options,
    pace,
  );
}

function recordRun({ batch, plan, amendments }: Revision, recovery?: true): void {
  const record: JournalRecord = {
    run: plan.direction,
    changes: toRanges(indexesIn(plan.active)),
    amendments,
    recovery,
  };
  const journal = openJournal(batch);
  try {
    journal.sync(record);
  } finally {
    journal.close();
  }
}

export async function applyRevision(revision: Revision, execution: Execution): Promise<Executed> {
  const { batch, plan } = revision;
  const { id } = batch.summary;
  const steps = orderSteps(plan);
  execution.runner.prepare(plan.changes, steps.change.length);
  const record = (folder: string): void => {
    if (journalSize(folder) !== batch.journalSize)
      throw new Refusal('stale', 'This batch was undone or redone elsewhere since the preview. Preview it again.');
    recordRun(revision);
  };
  const lease = await execution.history.admit(id, footprintOf(plan), record, false);
  try {
    const outcome = await runUnder(lease, id, plan, steps, execution);
    return { id, plan: afterRun(plan, outcome, null), notes: outcome.notes };
  } finally {
    lease.release();
  }
}

export type Recovery = 'finish' | 'roll-back' | 'dismiss';

/** Deals with an interrupted batch. Dismissing leaves each item where it is, except under a temporary name. */
export async function recover(id: string, how: Recovery, execution: Execution, pace: Pace): Promise<Executed | null> {
  const { history } = execution;
  const lease = await history.takeOver(id);
  try {
    let notes: string[];
    try {
      const found = readBatch(history.folderOf(id));
      ensureReachable(found);
      notes = settle(found);
    } catch (error) {
      if (how !== 'dismiss' || !(error instanceof Refusal) || error.failure.code === 'newer-format') throw error;
      lease.complete();
      return null;
    }
    const batch = readBatch(history.folderOf(id));
    const { direction } = batch.standing.lastRun;
    const scope = batch.standing.lastRunScope();
    const way = how === 'roll-back' ? (direction === 'forward' ? 'back' : 'forward') : direction;
    const isWanted = (change: number): boolean =>
      how !== 'dismiss' && (scope[change] === 1 || batch.standing.places[change] === Place.Parked);
    const revision = await planAgain(batch, way, isWanted, { policyOf: () => 'stop', acceptChanged: false }, pace);
    const steps = orderSteps(revision.plan);
    execution.runner.prepare(revision.plan.changes, steps.change.length);
    recordRun(revision, true);
    const outcome = await runUnder(
      lease,
      id,
      revision.plan,
      steps,
      execution,
      how === 'dismiss' ? revision.plan.active : scope,
    );
    return { id, plan: afterRun(revision.plan, outcome, null), notes: [...notes, ...outcome.notes] };
  } finally {
    lease.release();
  }
}
