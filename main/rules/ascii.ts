import { isAscii } from '../../shared/graphemes';
import { once } from '../common/memo';

// Its tables are large, so it is loaded on first use.
const library = once(() => require('any-ascii') as typeof import('any-ascii'));

/** Stray bytes stay as they are, and a character such as ½ makes no folder. */
export function toAscii(text: string): string {
  if (isAscii(text)) return text;
  return text.normalize('NFC').replace(/[^\0-\x7f\p{Cs}]/gu, (character) => {
    const plain = library().default(character);
    // Emoji come as :name:, and Windows refuses the colons.
    return plain.replace(/^:(.+):$/, '$1').replace(/[\\/]/g, '-');
  });
}
