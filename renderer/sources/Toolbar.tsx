import { FilePlus, FolderPlus, History, TextCursorInput } from 'lucide-react';
import type { ReactNode } from 'react';
import { keysOf, runCommand } from '../commands';
import { usePart } from '../state/cell';
import { editSelection, recipe } from '../state/recipe';
import { overlay } from '../state/ui';
import { Check, Choice, IconButton } from '../widgets/controls';
import { Popover } from '../widgets/floating';
import { FilterPopover } from './FilterPopover';
import { OrderPopover } from './OrderPopover';
import { PathBox } from './PathBox';
import { SourceChips } from './SourceChips';

export function Toolbar({ disabled }: { disabled: boolean }): ReactNode {
  const selection = usePart(recipe, (value) => value.selection);
  const isPathOpen = usePart(overlay, (open) => open?.kind === 'path');
  return (
    <header className="toolbar" inert={disabled}>
      <button title={keysOf('addFiles')} onClick={() => runCommand('addFiles')}>
        <FilePlus size={15} />
        Add files
      </button>
      <button title={keysOf('addFolder')} onClick={() => runCommand('addFolder')}>
        <FolderPlus size={15} />
        Add folder
      </button>
      <Popover
        label="Add by typing"
        trigger={<IconButton label="Type a path" icon={TextCursorInput} />}
        open={isPathOpen}
        onOpenChange={(open) => overlay.set(open ? { kind: 'path' } : null)}
      >
        <PathBox />
      </Popover>
      <SourceChips sources={selection.sources} />
      <Check
        label="Subfolders"
        value={selection.recursive}
        onChange={(recursive) => editSelection({ recursive, depth: null })}
      />
      <Choice
        bare
        label="Items to list"
        value={selection.kind}
        options={{ files: 'Files', folders: 'Folders', all: 'Both' }}
        onChange={(kind) => editSelection({ kind })}
      />
      <FilterPopover selection={selection} />
      <OrderPopover selection={selection} />
      <button className="quiet" title={keysOf('history')} onClick={() => runCommand('history')}>
        <History size={15} />
        <span className="optional">History</span>
      </button>
    </header>
  );
}
