import { Refusal } from '../../shared/refusal';
import type { Progress } from '../../shared/rows';
import { quoted } from '../../shared/wording';
import type { RunOutcome } from '../apply/run';
import type { Runner } from '../apply/runner';
import { indexesIn } from '../common/arrays';
import { NONE } from '../common/folders';
import { readSummary, tagOf, writeBatch, writeSummary } from '../history/batch';
import { newBatchId, type History, type Lease } from '../history/history';
import { goalOf, Kind } from '../plan/changes';
import { footprintOf } from '../plan/footprint';
import { Status, totalsOf, type Plan } from '../plan/plan';
import { orderSteps, type Steps } from '../plan/steps';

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
export function afterRun(plan: Plan, outcome: RunOutcome, indexes: readonly number[] | null): Plan {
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
export async function runUnder(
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
    const outcome = await execution.runner.run(stored.changes, {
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
