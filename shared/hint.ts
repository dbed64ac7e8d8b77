import type { ReplaceRule, Selection } from './recipe';

/** A change to the recipe that the window makes in one click. */
export interface Fix {
  label: string;
  selection?: Partial<Selection>;
  replace?: Partial<ReplaceRule>;
}

export interface Hint {
  text: string;
  /** The way out for the command, as a sentence. */
  advice?: string;
  fix?: Fix;
  /** The position of the rule that the hint is about. */
  rule?: number;
}

export function hintSentence(hint: Hint): string {
  return hint.advice ? `${hint.text} ${hint.advice}` : hint.text;
}
