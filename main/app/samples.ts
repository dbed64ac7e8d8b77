import os from 'node:os';
import path from 'node:path';
import { fs } from '../disk/fs';

const NAMES = [
  ...[1, 2, 3, 4, 5, 6].map((episode) => `24 [1x0${episode}].avi`),
  '24 [2x13].avi',
  'Lighthouse Keepers [1x01].mkv',
  'Lighthouse Keepers [1x02].mkv',
  'Lighthouse Keepers [1x02].en.srt',
  'IMG_20310430_1200.jpg',
  'IMG_20310501_0815.jpg',
  'host(0-0)[OS].vhdx',
  'notes.txt',
];

/** A new scratch folder of small text files with typical names. */
export function makeSamples(): string {
  const folder = path.join(fs.mkdtempSync(path.join(os.tmpdir(), 'namesake-')), 'Sample files');
  fs.mkdirSync(folder);
  for (const name of NAMES) fs.writeFileSync(path.join(folder, name), `A sample from Namesake, first named ${name}\n`);
  return folder;
}
