import { Folder, FolderInput } from 'lucide-react';
import type { ReactNode } from 'react';
import { visible } from '../shared/wording';
import { runCommand } from './commands';
import { baseName } from './sources/base-name';
import { useCell } from './state/cell';
import { addPaths } from './state/recipe';
import { settings } from './state/settings';

export function EmptyState(): ReactNode {
  const { recentFolders } = useCell(settings);
  return (
    <div className="empty">
      <div className="drop-zone">
        <FolderInput size={44} strokeWidth={1.25} />
        <h2>Drop folders or files here</h2>
        <p>
          Then write a rule, or just type one new name in the table. You see every new name first, and can take it all
          back later.
        </p>
        <p className="specimen" aria-hidden>
          <span>
            24 <del>[1x01]</del>.avi
          </span>
          →
          <span>
            24 <ins>s01e01</ins>.avi
          </span>
        </p>
        <div className="row">
          <button className="primary" onClick={() => runCommand('addFolder')}>
            Choose a folder…
          </button>
          <button onClick={() => runCommand('samples')}>Try it on sample files</button>
        </div>
        {recentFolders.length > 0 && (
          <nav className="recent" aria-label="Recent folders">
            <span>Recent</span>
            {recentFolders.slice(0, 5).map((path) => (
              <button key={path} className="quiet" title={visible(path)} onClick={() => addPaths([path])}>
                <Folder size={14} />
                <bdi dir="ltr">{visible(baseName(path))}</bdi>
              </button>
            ))}
          </nav>
        )}
      </div>
    </div>
  );
}
