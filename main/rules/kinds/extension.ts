import type { RuleOf } from '../../../shared/recipe';
import type { Transform } from '../rule';

export function extension(rule: RuleOf<'extension'>): Transform | null {
  const typed = rule.extension.trim().replace(/^\./, '');
  if (typed === '' && (rule.change === 'set' || rule.change === 'add')) return null;
  const changes: Record<typeof rule.change, (text: string) => string> = {
    lower: (text) => text.toLowerCase(),
    upper: (text) => text.toUpperCase(),
    set: () => typed,
    add: (text) => (text === '' ? typed : `${text}.${typed}`),
    remove: () => '',
  };
  return { run: changes[rule.change] };
}
