import type { LucideIcon } from 'lucide-react';
import { useId, useState, type ComponentProps, type ReactNode } from 'react';

export function IconButton({
  label,
  icon: Icon,
  ...rest
}: { label: string; icon: LucideIcon } & ComponentProps<'button'>): ReactNode {
  return (
    <button type="button" className="icon" aria-label={label} title={label} {...rest}>
      <Icon size={15} />
    </button>
  );
}

interface Control<Value> {
  label: string;
  value: Value;
  onChange(this: void, value: Value): void;
}

export function Check({ label, value, onChange, title }: Control<boolean> & { title?: string }): ReactNode {
  return (
    <label className="check" title={title}>
      <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

export function Choice<Value extends string>({
  label,
  value,
  onChange,
  options,
  bare,
}: Control<Value> & { options: Record<Value, string>; bare?: boolean }): ReactNode {
  const id = useId();
  const select = (
    <select
      id={id}
      aria-label={bare ? label : undefined}
      title={bare ? label : undefined}
      value={value}
      onChange={({ target }) => onChange(target.value as Value)}
    >
      {Object.entries<string>(options).map(([key, text]) => (
        <option key={key} value={key}>
          {text}
        </option>
      ))}
    </select>
  );
  return bare ? (
    select
  ) : (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {select}
    </div>
  );
}

/** Keeps what is typed while it is no number yet, such as a lone minus. */
export function NumberField({
  label,
  value,
  onChange,
  min = 0,
  max = 1e9,
  placeholder,
}: Control<number | null> & { min?: number; max?: number; placeholder?: string }): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  const type = (text: string): void => {
    setDraft(text);
    onChange(text === '' ? null : Math.min(max, Math.max(min, Math.trunc(Number(text)))));
  };
  return (
    <label className="field">
      <span>{label}</span>
      <input
        type="number"
        min={min}
        max={max}
        placeholder={placeholder}
        value={draft ?? value ?? ''}
        onChange={({ target }) => type(target.value)}
        onBlur={() => setDraft(null)}
      />
    </label>
  );
}

export function Segments<Value extends string>({
  label,
  value,
  onChange,
  options,
}: Control<Value> & { options: { value: Value; text: string; count?: string; alert?: boolean }[] }): ReactNode {
  const name = useId();
  return (
    <div className="segments" role="radiogroup" aria-label={label}>
      {options.map((option) => (
        <label key={option.value} data-alert={option.alert || undefined}>
          <input type="radio" name={name} checked={option.value === value} onChange={() => onChange(option.value)} />
          {option.text} {option.count !== undefined && <span className="count">{option.count}</span>}
        </label>
      ))}
    </div>
  );
}
