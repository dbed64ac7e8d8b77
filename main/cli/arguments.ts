import { decodeName } from '../common/name-bytes';
import { fs } from '../disk/fs';

/** The command line with its bytes intact. Node turns a byte that is not UTF-8 into U+FFFD, which names another file. */
export function commandLine(): string[] {
  const given = process.argv.slice(2);
  if (process.platform !== 'linux' || !given.some((argument) => argument.includes('\ufffd'))) return given;
  return decodeName(fs.readFileSync('/proc/self/cmdline')).split('\0').slice(0, -1).slice(-given.length);
}

/** Paths from standard input: NUL-separated if there is a NUL, and otherwise one a line. */
export async function pathsFromInput(): Promise<string[]> {
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk as Buffer);
  const bytes = Buffer.concat(chunks);
  // Windows PowerShell redirects as UTF-16, always with a mark.
  const mark = bytes.toString('hex', 0, 2);
  const text = (
    mark === 'fffe'
      ? bytes.toString('utf16le')
      : mark === 'feff'
        ? new TextDecoder('utf-16be').decode(bytes)
        : decodeName(bytes)
  ).replace(/^\ufeff/, '');
  if (text.includes('\0')) return text.split('\0').filter((path) => path !== '');
  return text.split(text.includes('\n') ? /\r?\n/ : '\r').filter((path) => path.trim() !== '');
}
