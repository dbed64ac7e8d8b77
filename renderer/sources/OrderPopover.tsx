import { ArrowDownUp, Dices } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Selection } from '../../shared/recipe';
import { formatCount } from '../../shared/wording';
import { editSelection } from '../state/recipe';
import { Check, Choice, NumberField } from '../widgets/controls';
import { Popover } from '../widgets/floating';

const ORDERS = { name: 'Name', modified: 'Date modified', size: 'Size', taken: 'Date taken', random: 'Random' };

export function OrderPopover({ selection: { sort, reverse, limit, seed } }: { selection: Selection }): ReactNode {
  const mark = limit !== null ? formatCount(limit) : sort !== 'name' || reverse ? '•' : null;
  const trigger = (
    <button className="quiet">
      <ArrowDownUp size={15} />
      <span className="optional">Order</span>
      {mark && <span className="badge">{mark}</span>}
    </button>
  );
  return (
    <Popover label="Order" trigger={trigger}>
      <div className="pair">
        <Choice label="Order by" value={sort} options={ORDERS} onChange={(value) => editSelection({ sort: value })} />
        <NumberField
          label="Only the first"
          min={1}
          placeholder="All"
          value={limit}
          onChange={(value) => editSelection({ limit: value })}
        />
      </div>
      <div className="row">
        <Check label="Reversed" value={reverse} onChange={(value) => editSelection({ reverse: value })} />
        <span className="spacer" />
        {sort === 'random' && (
          <>
            <span className="aside">Seed {seed}</span>
            <button onClick={() => editSelection({ seed: null })}>
              <Dices size={15} />
              Shuffle again
            </button>
          </>
        )}
      </div>
      <p className="aside">Counters follow this order. You can also drag rows in the table.</p>
    </Popover>
  );
}
