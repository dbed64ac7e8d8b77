import type { RuleOf } from '../../../shared/recipe';
import type { Transform } from '../rule';
import type { Surroundings } from '../surroundings';

export function list(rule: RuleOf<'list'>, surroundings: Surroundings): Transform | null {
  if (rule.pairs.length === 0) return null;
  const { newNames } = surroundings.matchList(rule);
  return { run: (_text, subject) => newNames.get(subject.entry) ?? null };
}
