import { X } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { visible } from '../../shared/wording';
import { useCell } from '../state/cell';
import { toast } from '../state/ui';
import { IconButton } from './controls';

export function Toast(): ReactNode {
  const shown = useCell(toast);
  const element = useRef<HTMLDivElement>(null);
  // As a popover it shows above an open dialog too.
  useEffect(() => {
    element.current?.hidePopover();
    element.current?.showPopover();
  }, [shown]);
  return (
    shown && (
      <div ref={element} popover="manual" className={`toast ${shown.tone}`} role="alert">
        <span>{visible(shown.text)}</span>
        <IconButton label="Close" icon={X} onClick={() => toast.set(null)} />
      </div>
    )
  );
}
