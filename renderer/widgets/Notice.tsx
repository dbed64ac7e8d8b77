import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

const ICONS = {
  plain: Info,
  info: Info,

  success: CircleCheck,
  warning: TriangleAlert,
  error: CircleAlert,
};

interface Props {
  tone: keyof typeof ICONS;
  /** Buttons, by label. */
  actions?: Record<string, () => void>;
  children: ReactNode;
}

export function Notice({ tone, actions = {}, children }: Props): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={`notice ${tone}`}>
      <Icon size={16} />
      <span className="text">{children}</span>
      {Object.entries(actions).map(([label, action]) => (
        <button key={label} className={tone === 'plain' ? 'link' : 'small'} onClick={action}>
          {label}
        </button>
      ))}
    </div>
  );
}
