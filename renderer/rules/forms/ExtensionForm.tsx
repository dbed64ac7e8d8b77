import type { ReactNode } from 'react';
import { Choice } from '../../widgets/controls';
import { TextField } from '../../widgets/TextField';
import { bind, type FormProps } from '../form';

const CHANGES = { lower: 'Lower case', upper: 'Upper case', set: 'Set it to', add: 'Add another', remove: 'Remove it' };

export function ExtensionForm(form: FormProps<'extension'>): ReactNode {
  return (
    <div className="pair">
      <Choice label="Change" options={CHANGES} {...bind(form, 'change')} />
      {['set', 'add'].includes(form.rule.change) && (
        <TextField label="Extension" placeholder="jpg" {...bind(form, 'extension')} />
      )}
    </div>
  );
}
