import type { ReactNode } from 'react';
import { Check, Choice, NumberField } from '../../widgets/controls';
import { TextField } from '../../widgets/TextField';
import { bind, type FormProps } from '../form';

export function NumberForm(form: FormProps<'number'>): ReactNode {
  return (
    <>
      <div className="pair three">
        <NumberField label="Start" min={-1e9} {...bind(form, 'start')} />
        <NumberField label="Step" min={-1e9} {...bind(form, 'step')} />
        <NumberField label="Digits" max={20} {...bind(form, 'pad')} />
      </div>
      <div className="pair">
        <Choice
          label="Place"
          options={{ start: 'At the start', end: 'At the end', instead: 'As the name' }}
          {...bind(form, 'place')}
        />
        <TextField
          label={form.rule.separator === ' ' ? 'Separator (a space)' : 'Separator'}
          disabled={form.rule.place === 'instead'}
          {...bind(form, 'separator')}
        />
      </div>
      <Check label="Restart in each folder" {...bind(form, 'perFolder')} />
    </>
  );
}
