import { quoted } from '../../shared/wording';

// eslint-disable-next-line no-control-regex -- Windows refuses exactly these
const FORBIDDEN = /[<>:"\\|?*\x00-\x1f]/;
const RESERVED = /^(con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[1-9¹²³])(?= *(?:\.|$))/i;

/** Why Windows refuses a name, or null. */
export function windowsFault(name: string): string | null {
  const forbidden = FORBIDDEN.exec(name);
  if (forbidden) return `A name cannot hold ${quoted(forbidden[0])} under Windows’ rules.`;
  if (name.endsWith('.') || name.endsWith(' ')) return 'A name cannot end in a dot or a space under Windows’ rules.';
  const reserved = RESERVED.exec(name);
  return reserved && `Windows reserves the name ${reserved[1].toUpperCase()}, with any extension.`;
}

export function makeWindowsSafe(name: string): string {
  return name
    .replace(/[:\\|]/g, '-')
    .replace(new RegExp(FORBIDDEN, 'g'), (character) => (/\s/.test(character) ? ' ' : ''))
    .replace(/[. ]+$/, '')
    .replace(RESERVED, '$1_');
}
