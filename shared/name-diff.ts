import { diffArrays } from 'diff';
import { graphemes } from './graphemes';

export interface Piece {
  text: string;
  changed: boolean;
}

/** Runs of letters and runs of digits change as wholes: marks scattered through a word are hard to read. */
function wordsOf(name: string): string[] {
  const words: string[] = [];
  let last = '';
  for (const character of graphemes(name)) {
    const kind = /^\p{N}/u.test(character) ? 'digit' : /^[\p{Lu}\p{Ll}]/u.test(character) ? 'letter' : '';
    if (kind !== '' && kind === last) words[words.length - 1] += character;
    else words.push(character);
    last = kind;
  }
  return words;
}

function append(pieces: Piece[], text: string, changed: boolean): void {
  const last = pieces.at(-1);
  if (last?.changed === changed) last.text += text;
  else pieces.push({ text, changed });
}

/** What was taken out of the old name, and what was put into the new one. */
export function diffNames(from: string, to: string): { removed: Piece[]; added: Piece[] } {
  const [removed, added]: Piece[][] = [[], []];
  const parts = diffArrays(wordsOf(from), wordsOf(to));
  parts.forEach((part, at) => {
    const text = part.value.join('');
    const around = [parts[at - 1], parts[at + 1]];
    // A short match inside a replacement is chance, and breaks the change up.
    const isChance =
      text.length <= 2 && around.every(Boolean) && Boolean(parts[at - 2]?.removed || parts[at + 2]?.added);
    const changed = part.added || part.removed || isChance;
    if (!part.added) append(removed, text, changed);
    if (!part.removed) append(added, text, changed);
  });
  return { removed, added };
}
