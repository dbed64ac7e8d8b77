import type { RuleOf } from '../../../shared/recipe';
import { CASE_STYLES } from '../case-styles';
import type { Transform } from '../rule';

export function changeCase(rule: RuleOf<'case'>): Transform {
  return { run: CASE_STYLES[rule.style] };
}
