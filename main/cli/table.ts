import path from 'node:path';
import { isAscii } from '../../shared/graphemes';
import { diffNames, type Piece } from '../../shared/name-diff';
import type { ReportRow } from '../../shared/rows';
import { visible } from '../../shared/wording';
import { inPieces, type Report } from '../engine';
import { coloured, paint } from './terminal';

const MAX_COLUMN = 60;

function widthOf(text: string): number {
  // Its Unicode tables take longer to load than a small rename takes.
  return isAscii(text) ? text.length : (require('string-width') as typeof import('string-width')).default(text);
}

function marked(pieces: Piece[], colour: 'red' | 'green'): string {
  return pieces.map(({ text, changed }) => (changed ? paint(colour, visible(text)) : visible(text))).join('');
}

function nameAfter(folder: string, target: string): string {
  const start = folder.endsWith(path.sep) ? folder : folder + path.sep;
  return target.startsWith(start) ? target.slice(start.length) : target;
}

/** The rows as an old-to-new table, under a heading for each folder. */
export function tableOf(report: Report, withUnchanged: boolean): Iterable<string> {
  const { fromName, toName, rowCount } = report.plan.changes;
  let column = 0;
  for (let row = 0; row < rowCount && column < MAX_COLUMN; row++) {
    if (withUnchanged || report.plan.status[row] !== 0)
      column = Math.max(column, widthOf(visible((report.plan.direction === 'back' ? toName : fromName)[row])));
  }
  let heading = '';
  return inPieces(report, ({ from, to, wanted, status, message, warnings }: ReportRow, row) => {
    if (status === 'unchanged' && !withUnchanged) return '';
    const { folder, name } = report.from(row);
    let text = folder === heading ? '' : `${paint('bold', visible(folder))}\n`;
    heading = folder;
    if (status === 'unchanged') return `${text}  ${visible(name)}\n`;
    const target = wanted ?? to;
    const newName = report.isRemoval(row) ? '(removed)' : target === null ? '?' : nameAfter(folder, target);
    const diff = coloured && target !== from ? diffNames(name, newName) : null;
    const gap = ' '.repeat(Math.max(0, Math.min(column, MAX_COLUMN) - widthOf(visible(name))));
    text += `  ${diff ? marked(diff.removed, 'red') : visible(name)}${gap}  →  ${diff ? marked(diff.added, 'green') : visible(newName)}\n`;
    if (message) text += `      ${paint(status === 'skipped' ? 'yellow' : 'red', `${status}: ${visible(message)}`)}\n`;
    if (warnings && !report.isRemoval(row)) text += `      ${paint('yellow', warnings.join(' '))}\n`;
    return text;
  });
}
