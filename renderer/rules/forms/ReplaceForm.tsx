import type { ReactNode } from 'react';
import { useCounts, useFailure } from '../../state/session';
import { Check } from '../../widgets/controls';
import { PatternField } from '../../widgets/TextField';
import { bind, type FormProps } from '../form';
import { TemplateField } from '../TemplateField';

const EXAMPLES = {
  literal: ['[1x01]', 's01e01'],
  wildcard: ['* [?x??].*', '$1 s0$2e$3$4.$5'],
  regex: ['\\[(\\d)x(\\d\\d)\\]', 's0$1e$2'],
};

export function ReplaceForm(form: FormProps<'replace'>): ReactNode {
  const { rule, index, change } = form;
  const [find, replace] = rule.find === '' ? EXAMPLES[rule.mode].map((example) => `e.g. ${example}`) : ['', 'nothing'];
  return (
    <>
      <PatternField
        label="Find"
        autoFocus={index === 0 && rule.find === ''}
        placeholder={find}
        {...bind(form, 'find')}
        mode={rule.mode}
        onMode={(mode) => change({ mode })}
        counts={useCounts(`find ${index}`)}
        failure={useFailure('find', index)}
      />
      <TemplateField
        label="Replace with"
        placeholder={replace}
        plain={rule.mode === 'literal'}
        {...bind(form, 'replace')}
        failure={useFailure('replace', index)}
      />
      <div className="row wrap">
        <Check
          label="Match case"
          value={rule.matchCase ?? rule.mode === 'regex'}
          onChange={(matchCase) => change({ matchCase })}
        />
        {rule.mode === 'wildcard' ? (
          <Check label="Sets" title="Read [a-z] as a set of characters" {...bind(form, 'sets')} />
        ) : (
          <Check label="First only" {...bind(form, 'first')} />
        )}
      </div>
    </>
  );
}
