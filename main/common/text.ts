import { isUtf8 } from 'node:buffer';
import { messageOf, Refusal } from '../../shared/refusal';

function utf32(bytes: Buffer, littleEndian: boolean): string {
  const length = Math.floor(bytes.length / 4);
  const codeAt = (index: number): number =>
    littleEndian ? bytes.readUInt32LE(index * 4) : bytes.readUInt32BE(index * 4);
  return Array.from({ length }, (_, index) => String.fromCodePoint(Math.min(codeAt(index), 0x10ffff))).join('');
}

/** Text in any Unicode encoding, with or without a byte-order mark. Null for a legacy code page. */
export function decodeUnicode(bytes: Buffer): string | null {
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  // With no mark, UTF-16 shows as a zero beside each Latin letter. A few zeros are only damage.
  const stray = head.length / 20;
  const mark = head.subarray(0, 4).toString('hex');
  let text: string | null = null;
  if (mark === 'fffe0000' || mark === '0000feff') text = utf32(bytes, mark === 'fffe0000');
  else if (mark.startsWith('feff') || (!mark.startsWith('fffe') && zeros[0] > zeros[1] + stray))
    text = new TextDecoder('utf-16be').decode(bytes);
  else if (mark.startsWith('fffe') || zeros[1] > zeros[0] + stray) text = bytes.toString('utf16le');
  else if (isUtf8(bytes)) text = bytes.toString('utf8');
  // Old DOS tools end a file with Ctrl+Z.
  // eslint-disable-next-line no-control-regex
  return text?.replace(/^\ufeff+/, '').replace(/\x1a$/, '') ?? null;
}

export function decodeJson(bytes: Buffer): unknown {
  const text = decodeUnicode(bytes);
  if (text === null)
    throw new Refusal('file', 'its text is in a legacy code page, which could be misread. Save it as UTF-8.');
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error));
    const near = /^Unexpected token '(.+?)', (?:\.\.\.)?"(.*)"/s.exec(messageOf(error));
    const offset = position ? Number(position[1]) : near ? text.indexOf(near[1], text.indexOf(near[2])) : text.length;
    const line = ` at line ${text.slice(0, offset).split('\n').length}`;
    throw new Refusal('file', text.trim() === '' ? 'it is empty.' : `it is not valid JSON${line}.`);
  }
}
