import { Asterisk, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Source } from '../../shared/recipe';
import { plural, visible } from '../../shared/wording';
import { editSelection } from '../state/recipe';
import { IconButton } from '../widgets/controls';
import { Popover } from '../widgets/floating';
import { baseName } from './base-name';

const IN_BAR = 3;
const IN_LIST = 500;

export function SourceChips({ sources }: { sources: Source[] }): ReactNode {
  const chip = ({ path, wildcard }: Source, index: number): ReactNode => (
    <span key={`${wildcard} ${path}`} className="chip" title={visible(path)}>
      {wildcard && <Asterisk size={13} />}
      <bdi dir="ltr">{visible(baseName(path))}</bdi>
      <IconButton
        label={`Remove ${visible(baseName(path))}`}
        icon={X}
        onClick={() => editSelection({ sources: sources.toSpliced(index, 1) })}
      />
    </span>
  );
  return (
    <div className="chips" role="group" aria-label="Sources">
      {sources.length <= IN_BAR ? (
        sources.map(chip)
      ) : (
        <Popover label="Sources" trigger={<button className="chip">{plural(sources.length, 'source')}</button>}>
          <div className="chips wrapped">{sources.slice(0, IN_LIST).map(chip)}</div>
          {sources.length > IN_LIST && (
            <p className="aside">
              And {plural(sources.length - IN_LIST, 'more source')}. Untick their rows to leave them out.
            </p>
          )}
          <button onClick={() => editSelection({ sources: [] })}>Remove all</button>
        </Popover>
      )}
    </div>
  );
}
