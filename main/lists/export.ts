import path from 'node:path';
import type { ReportRow } from '../../shared/rows';
import { saveDocument } from '../disk/documents';
import type { Report } from '../plan/report';
import { toCell } from './cells';
import { listedName } from './columns';

const ROWS_PER_WRITE = 500;

function csvLine({ from, to, status, message }: ReportRow): string {
  const cells = [
    path.basename(from),
    to ? listedName(from, to) : '',
    path.dirname(from),
    to ?? '',
    status,
    message ?? '',
  ];
  return `${cells.map((cell) => `"${toCell(cell).replaceAll('"', '""')}"`).join(',')}\r\n`;
}

/** Each row as text, joined into pieces of a size that is cheap to write. */
export function* inPieces(report: Report, write: (row: number) => string): Generator<string> {
  const count = report.plan.changes.rowCount;
  for (let start = 0; start < count; start += ROWS_PER_WRITE) {
    let piece = '';
    for (let row = start; row < Math.min(count, start + ROWS_PER_WRITE); row++) piece += write(row);
    yield piece;
  }
}

/** The items of a JSON array, one a line. */
export function jsonRows(report: Report): Iterable<string> {
  return inPieces(report, (row) => `${row > 0 ? ',' : ''}\n${JSON.stringify(report.row(row))}`);
}

function* exportText(report: Report, asJson: boolean): Generator<string> {
  // Without the byte-order mark Excel reads UTF-8 as a legacy code page.
  yield asJson ? '{"version":1,"rows":[' : '\ufeffOld name,New name,Folder,Full path after,Status,Message\r\n';
  yield* asJson ? jsonRows(report) : inPieces(report, (row) => csvLine(report.row(row)));
  if (asJson) yield '\n]}\n';
}

/** Writes JSON if the file's name ends in .json, and CSV otherwise. */
export function exportRows(file: string, report: Report, mayReplace: boolean): void {
  saveDocument(file, exportText(report, /\.json$/i.test(file)), mayReplace);
}
