/** Anything that can join its neighbour into one visible character. */
const JOINS =
  /[\p{M}\p{Emoji_Modifier}\p{Regional_Indicator}\p{Cf}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\uff9e\uff9f]/u;

let segmenter: Intl.Segmenter | undefined;

/** The characters of a text as people see them. */
export function graphemes(text: string): string[] {
  // The segmenter is some fifty times slower, and most names do not need it.
  if (!JOINS.test(text)) return Array.from(text);
  segmenter ??= new Intl.Segmenter('en', { granularity: 'grapheme' });
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

export function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}
