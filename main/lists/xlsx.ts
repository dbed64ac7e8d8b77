import path from 'node:path';
import { unzipSync } from 'fflate';
import { format } from 'numfmt';
import { SaxesParser } from 'saxes';
import { Refusal } from '../../shared/refusal';
import { UNREADABLE, type Table } from './cells';

type Attributes = Record<string, string | undefined>;

interface Visitor {
  open?(tag: string, attributes: Attributes, within: string[]): void;
  text?(text: string, within: string[]): void;
}

const BUILT_IN_FORMATS: Record<string, string> = { 1: '0', 2: '0.00', 3: '#,##0', 4: '#,##0.00', 9: '0%', 10: '0.00%' };
const isRegionalDate = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47);

function walk(xml: Uint8Array | undefined, visitor: Visitor): void {
  if (!xml) return;
  const parser = new SaxesParser();
  const within: string[] = [];
  parser.on('opentag', ({ name, attributes }) => {
    const tag = name.replace(/^.*:/, '');
    visitor.open?.(tag, attributes, within);
    within.push(tag);
  });
  parser.on('closetag', () => within.pop());
  for (const event of ['text', 'cdata'] as const) parser.on(event, (text) => visitor.text?.(text, within));
  parser.write(new TextDecoder().decode(xml)).close();
}

/** Text in a cell, but not the reading aid that Japanese Excel stores beside it. */
const isCellText = (within: string[]): boolean => within.at(-1) === 't' && !within.includes('rPh');

function sharedStrings(xml?: Uint8Array): string[] {
  const strings: string[] = [];
  walk(xml, {
    open: (tag) => tag === 'si' && strings.push(''),
    text: (text, within) => isCellText(within) && (strings[strings.length - 1] += text),
  });
  return strings;
}

/** For each cell style, a number as the sheet shows it: 7 in the format 000 is the name 007. */
function numberStyles(xml: Uint8Array | undefined, daysOffset: number): ((value: string) => string)[] {
  const codes = { ...BUILT_IN_FORMATS };
  const ids: string[] = [];
  walk(xml, {
    open(tag, { numFmtId = '0', formatCode = '' }, within) {
      if (tag === 'numFmt' && within.at(-1) === 'numFmts') codes[numFmtId] = formatCode;
      if (tag === 'xf' && within.at(-1) === 'cellXfs') ids.push(numFmtId);
    },
  });
  return ids.map((id) => (value) => {
    if (id in codes && !/^(general|@)$/i.test(codes[id]))
      return format(codes[id], Number(value) + (/[yd]/i.test(codes[id]) ? daysOffset : 0));
    return isRegionalDate(Number(id))
      ? `${UNREADABLE}holds a date, which each region writes differently. Format the cell as text`
      : plainNumber(value);
  });
}

function plainNumber(value: string): string {
  return Math.abs(Number(value)) < 1e15
    ? String(Number(Number(value).toPrecision(15)))
    : `${UNREADABLE}holds a number too long for a spreadsheet. Format the cell as text`;
}

function readSheet(xml: Uint8Array | undefined, strings: string[], styles: ((value: string) => string)[]): Table {
  const cells: { row: number; column: number; type?: string; style: number; value: string }[] = [];
  let [row, column] = [-1, -1];
  walk(xml, {
    open(tag, { r, t, s }) {
      if (tag === 'row') [row, column] = [r ? Number(r) - 1 : row + 1, -1];
      if (tag !== 'c') return;
      column = r
        ? [...r.replace(/\d/g, '')].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1
        : column + 1;
      cells.push({ row, column, type: t, style: Number(s ?? 0), value: '' });
    },
    text: (text, within) => (within.at(-1) === 'v' || isCellText(within)) && (cells[cells.length - 1].value += text),
  });
  const table: Table = [];
  for (const { row, column, type = 'n', style, value } of cells) {
    if (value === '' || !(row >= 0 && row < 2 ** 20 && column >= 0 && column < 2 ** 14)) continue;
    let text = type === 's' ? (strings[Number(value)] ?? '') : value;
    if (type === 'n') text = (styles[style] ?? plainNumber)(value);
    if (type === 'b') text = value === '1' ? 'TRUE' : 'FALSE';
    if (type === 'e') text = `${UNREADABLE}holds the error ${value}`;
    (table[row] ??= [])[column] = text.replace(/_x([0-9A-F]{4})_/g, (_, code: string) =>
      String.fromCharCode(parseInt(code, 16)),
    );
  }
  return Array.from(table, (each) => Array.from(each ?? [], (cell) => cell ?? ''));
}

/** Each visible sheet of a workbook. */
export function workbookTables(bytes: Buffer, limitMegabytes: number): Table[] {
  let unpacked = 0;
  unzipSync(bytes, { filter: ({ originalSize }) => (unpacked += originalSize) < 0 });
  if (unpacked > limitMegabytes * 1024 * 1024)
    throw new Refusal('limit', `once unpacked it is larger than the limit of ${limitMegabytes} MB.`);
  const files = unzipSync(bytes, { filter: ({ name }) => /^xl\/.*\.(xml|rels)$/.test(name) });
  if (!files['xl/workbook.xml'])
    throw new Refusal('file', 'it is an archive, but not an xlsx workbook. Save it as xlsx or CSV.');

  const targets = new Map<string | undefined, string>();
  walk(files['xl/_rels/workbook.xml.rels'], {
    open: (_, { Id, Target = '' }) => targets.set(Id, path.posix.resolve('/xl', Target).slice(1)),
  });
  const sheets: string[] = [];
  let daysOffset = 0;
  walk(files['xl/workbook.xml'], {
    open(tag, attributes) {
      if (['1', 'true'].includes(attributes.date1904 ?? '')) daysOffset = 1462;
      const id = Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1];
      if (tag === 'sheet' && (attributes.state ?? 'visible') === 'visible') sheets.push(targets.get(id) ?? '');
    },
  });
  const [strings, styles] = [
    sharedStrings(files['xl/sharedStrings.xml']),
    numberStyles(files['xl/styles.xml'], daysOffset),
  ];
  return sheets.map((sheet) => readSheet(files[sheet], strings, styles));
}
