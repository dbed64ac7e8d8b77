import { graphemes } from '../../../shared/graphemes';
import type { RuleOf } from '../../../shared/recipe';
import type { Transform } from '../rule';

type RemoveRule = RuleOf<'remove'>;

const KINDS: Record<RemoveRule['characters'][number], RegExp> = {
  digits: /^\p{Nd}/u,
  letters: /^\p{L}/u,
  spaces: /^\s/u,
  punctuation: /^\p{P}/u,
  symbols: /^\p{S}/u,
  'non-ascii': /[^\0-\x7f]/u,
};

function byPosition(text: string, { position, count, fromEnd }: RemoveRule): string {
  const characters = graphemes(text);
  const start = fromEnd ? characters.length - position - count : position;
  return characters.filter((_, at) => at < start || at >= start + count).join('');
}

/** Where the delimiter that closes the one before `from` starts, counting nested pairs. */
function closing(text: string, from: number, { open, close }: RemoveRule): number {
  for (let at = from, depth = 1; at < text.length; at++) {
    if (text.startsWith(close, at)) depth--;
    else if (text.startsWith(open, at)) depth++;
    if (depth === 0) return at;
  }
  return -1;
}

function byDelimiters(text: string, rule: RemoveRule): string {
  const { open, close } = rule;
  let result = '';
  let kept = 0;
  for (let start = text.indexOf(open); start >= 0; start = text.indexOf(open, Math.max(kept, start + 1))) {
    const end = closing(text, start + open.length, rule);
    if (end < 0) continue;
    result += text.slice(kept, start) + (rule.keepDelimiters ? open + close : '');
    kept = end + close.length;
  }
  return result + text.slice(kept);
}

function byKind(text: string, rule: RemoveRule): string {
  return graphemes(text)
    .filter((character) => !rule.characters.some((kind) => KINDS[kind].test(character)))
    .join('');
}

export function remove(rule: RemoveRule): Transform | null {
  const filledIn = {
    position: rule.count > 0,
    delimiters: rule.open !== '' && rule.close !== '',
    characters: rule.characters.length > 0,
  };
  const method = { position: byPosition, delimiters: byDelimiters, characters: byKind }[rule.by];
  return filledIn[rule.by] ? { run: (text) => method(text, rule) } : null;
}
