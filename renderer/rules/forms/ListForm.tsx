import { FileSpreadsheet } from 'lucide-react';
import type { ReactNode } from 'react';
import { plural, visible } from '../../../shared/wording';
import { importList } from '../../commands';
import type { FormProps } from '../form';

export function ListForm({ rule, index }: FormProps<'list'>): ReactNode {
  const isLoaded = rule.pairs.length > 0;
  return (
    <>
      <p className="aside">
        {isLoaded
          ? `${plural(rule.pairs.length, 'name')} from ${visible(rule.title)}`
          : 'Old and new names in two columns of a CSV, TSV or xlsx file.'}
      </p>
      <button onClick={() => void importList(index)}>
        <FileSpreadsheet size={15} />
        {isLoaded ? 'Choose another file…' : 'Choose a file…'}
      </button>
    </>
  );
}
