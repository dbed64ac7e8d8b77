import type { ReactNode } from 'react';
import { Choice } from '../../widgets/controls';
import { TextField } from '../../widgets/TextField';
import { bind, type FormProps } from '../form';

const ORDERS = { auto: 'Work it out', dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' };

export function DateForm(form: FormProps<'date'>): ReactNode {
  return (
    <div className="pair">
      <Choice label="The names have" options={ORDERS} {...bind(form, 'order')} />
      <TextField label="Write it as" {...bind(form, 'format')} />
    </div>
  );
}
