import Papa from 'papaparse';
import { UNREADABLE, type Table } from './cells';

const DELIMITERS = ['\t', ';', ',', '|'];

/** The text read with each delimiter that it holds. */
export function delimitedTables(text: string): Table[] {
  const declared = /^"?sep=(.)"?[,;\t]*\r?\n/i.exec(text);
  const body = declared ? `\n${text.slice(declared[0].length)}` : text;
  return (declared ? [declared[1]] : DELIMITERS.filter((delimiter) => body.includes(delimiter))).map((delimiter) => {
    // Outside quotes: line ends of every kind become one, and a space that was typed before a quote goes.
    const cellStart = `(^|[${delimiter}\\r\\n])`;
    const tidy = body.replace(
      new RegExp(`(?<=${cellStart}) *("[^"]*(?:""[^"]*)*")|\\r\\n?`, 'g'),
      (_, _start, quoted?: string) => quoted ?? '\n',
    );
    const { data, errors } = Papa.parse<string[]>(tidy, { delimiter, newline: '\n' });
    for (const { row } of errors)
      if (row !== undefined)
        data[row] = data[row]
          .map(() => `${UNREADABLE}has a quote that is not closed properly`)
          .concat(`${UNREADABLE}has a quote that is not closed properly`);
    return data;
  });
}
