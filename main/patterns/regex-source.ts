import { messageOf, Refusal } from '../../shared/refusal';

export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

const PIECE = /\\[pPu]\{[^}]*\}|\\.|\{\d+(?:,\d*)?\}|./gsu;
const CLASS_ESCAPE = /^\\[dDwWsSpP]/;

/** Unicode mode refuses what people type from habit in other engines; this rewrites it to mean the same. */
function strict(pattern: string): string {
  const pieces = pattern.match(PIECE) ?? [];
  let inClass = false;
  const rewritten = pieces.map((piece, index) => {
    if (/^\\[^A-Za-z0-9]$/u.test(piece)) return `\\u{${piece.codePointAt(1)?.toString(16)}}`;
    if (inClass) {
      inClass = piece !== ']';
      const besideClass = CLASS_ESCAPE.test(pieces[index - 1]) || CLASS_ESCAPE.test(pieces[index + 1] ?? '');
      return piece === '-' && besideClass ? '\\-' : piece;
    }
    inClass = piece === '[';
    return piece === ']' || piece === '}' ? `\\${piece}` : piece;
  });
  return rewritten.join('');
}

const EXPLANATIONS: [RegExp, string][] = [
  [/Unterminated group/, 'A ( is never closed. Write \\( to match a parenthesis.'],
  [/Unmatched '\)'/, 'A ) has no ( before it. Write \\) to match a parenthesis.'],
  [/Unterminated character class/, 'A [ is never closed. Write \\[ to match a bracket.'],
  [
    /Nothing to repeat/,
    'A *, +, ? or { has nothing before it to repeat. Write .* for any text, or use the wildcard mode.',
  ],
  [/Incomplete quantifier|Lone quantifier/, 'A { does not start a count such as {2}. Write \\{ to match a brace.'],
  [/Range out of order/, 'A range in [ ] runs backward. Write \\[ to match a bracket.'],
  [/at end of pattern/, 'It ends in a lone \\. Write \\\\ to match a backslash.'],
];

export function compileRegex(pattern: string, flags: string): RegExp {
  try {
    return new RegExp(strict(pattern.normalize('NFC')), flags);
  } catch (error) {
    const reason = messageOf(error).split(': ').pop() ?? '';
    const explanation = EXPLANATIONS.find(([test]) => test.test(reason))?.[1] ?? `${reason}.`;
    throw new Refusal('pattern', `The regex is not valid. ${explanation}`);
  }
}
