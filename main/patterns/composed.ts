import { graphemes } from '../../shared/graphemes';

/** A name in composed form for matching, which gives back the original spelling of any part. */
export class ComposedText {
  readonly text: string;
  private readonly characters: { original: string; composed: string }[];

  constructor(name: string) {
    this.characters = graphemes(name).map((original) => ({ original, composed: original.normalize('NFC') }));
    this.text = this.characters.map(({ composed }) => composed).join('');
  }

  slice(start: number, end: number): string {
    let result = '';
    let at = 0;
    for (const { original, composed } of this.characters) {
      const next = at + composed.length;
      if (at >= start && next <= end) result += original;
      else if (next > start && at < end) result += composed.slice(Math.max(0, start - at), end - at);
      at = next;
    }
    return result;
  }
}
