import type { ReactNode } from 'react';
import { Choice } from '../../widgets/controls';
import { bind, type FormProps } from '../form';

const STYLES = {
  lower: 'lower case',
  upper: 'UPPER CASE',
  title: 'Title Case',
  sentence: 'Sentence case',
  camel: 'camelCase',
  snake: 'snake_case',
  kebab: 'kebab-case',
};

export function CaseForm(form: FormProps<'case'>): ReactNode {
  return <Choice bare label="Style" options={STYLES} {...bind(form, 'style')} />;
}
