import { once } from 'node:events';
import type { Progress } from '../../shared/rows';
import { describeProgress } from '../../shared/wording';

const CODES = { red: 31, green: 32, yellow: 33, dim: 2, bold: 1 } as const;

function wantsColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (FORCE_COLOR) return FORCE_COLOR !== '0';
  return !NO_COLOR && TERM !== 'dumb' && process.stdout.isTTY;
}

export const coloured = wantsColour();

export function paint(colour: keyof typeof CODES, text: string): string {
  return coloured && text !== '' ? `\x1b[${CODES[colour]}m${text}\x1b[0m` : text;
}

let closed = false;
// A reader such as `head` may stop early. What was done stays done, and the exit code still says how it went.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  closed = true;
});

export async function print(pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) {
    if (closed) return;
    if (!process.stdout.write(piece)) await once(process.stdout, 'drain').catch(() => {});
  }
}

let hasStatus = false;

/** One line on a terminal that each call overwrites. Empty text clears it. */
export function showStatus(text: string): void {
  if (!process.stderr.isTTY || (text === '' && !hasStatus)) return;
  process.stderr.write(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
  hasStatus = text !== '';
}

export function showProgress(progress: Progress): void {
  showStatus(`${describeProgress(progress)} · Ctrl+C cancels`);
}
