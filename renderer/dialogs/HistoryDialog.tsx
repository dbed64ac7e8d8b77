import { useEffect, useState, type ReactNode } from 'react';
import type { Responses } from '../../shared/ipc';
import type { BatchSummary } from '../../shared/rows';
import { formatCount, visible } from '../../shared/wording';
import { countOf } from '../outcome';
import { ask, tell } from '../state/bridge';
import { PLAIN_VIEW, view } from '../state/ui';
import { closeOverlay, Dialog } from '../widgets/floating';
import { Notice } from '../widgets/Notice';

const PAGE = 100;

function Batch({ id, time, action, count, state, applied, example }: BatchSummary): ReactNode {
  const open = (direction?: 'forward' | 'back') => (): void => {
    closeOverlay();
    view.set(PLAIN_VIEW);
    if (direction) tell('review', { id, direction, atOnce: false });
    else tell('showBatch', { id });
  };
  const label = {
    done: 'Done',
    undone: 'Undone',
    interrupted: 'Interrupted',
    partial: `${formatCount(applied)} of ${formatCount(count)} in effect`,
  }[state];
  return (
    <li>
      <div className="about">
        <p>
          <strong>{countOf(count, action)}</strong> <span className={`tag ${state}`}>{label}</span>{' '}
          <time className="aside" dateTime={time}>
            {new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })}
          </time>
        </p>
        <p>
          <bdi dir="ltr">{visible(example.from)}</bdi>
          {example.to !== example.from && (
            <>
              {' '}
              → <bdi dir="ltr">{visible(example.to)}</bdi>
            </>
          )}
          {count > 1 && ', …'}
        </p>
        <p className="aside" title={visible(example.folder)}>
          {visible(example.folder)}
        </p>
      </div>
      <button className="small" onClick={open()}>
        Show rows
      </button>
      <button className="small" disabled={applied === 0 || state === 'interrupted'} onClick={open('back')}>
        Undo…
      </button>
      <button className="small" disabled={state === 'done' || state === 'interrupted'} onClick={open('forward')}>
        Redo…
      </button>
    </li>
  );
}

export function HistoryDialog(): ReactNode {
  const [history, setHistory] = useState<Responses['history']>();
  const [shown, setShown] = useState(PAGE);
  useEffect(() => void ask('history', {}).then(setHistory), []);
  return (
    <Dialog title="History" wide>
      {history?.unusable.map((message) => (
        <Notice key={message} tone="warning">
          {message}
        </Notice>
      ))}
      {history?.batches.length === 0 && (
        <p className="aside">Every batch that you apply is listed here, and can be taken back.</p>
      )}
      <ul className="entries">
        {history?.batches.slice(0, shown).map((batch) => (
          <Batch key={batch.id} {...batch} />
        ))}
      </ul>
      {history && history.batches.length > shown && (
        <button onClick={() => setShown(shown + PAGE)}>Show older batches</button>
      )}
    </Dialog>
  );
}
