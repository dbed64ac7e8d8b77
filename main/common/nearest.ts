import { distance } from 'fastest-levenshtein';

/** The known word that a mistyped one most likely is. Comparing sorted letters too forgives swapped ones. */
export function nearest(typed: string, known: readonly string[]): string {
  const sorted = (word: string): string => [...word].sort().join('');
  const cost = (word: string): number => {
    const [a, b] = [typed.toLowerCase(), word.toLowerCase()];
    return b.endsWith(`.${a}`) ? 0 : distance(a, b) + distance(sorted(a), sorted(b));
  };
  return known.reduce((best, word) => (cost(word) < cost(best) ? word : best));
}
