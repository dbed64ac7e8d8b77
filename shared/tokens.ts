/** Every token that a template knows, with what it gives. */
export const TOKENS = {
  name: 'The whole name, as it is at this rule',
  stem: 'The name without its extension',
  ext: 'The extension, with its dot',
  parent: 'The name of its folder',
  n: 'A counter from 1',
  'n.folder': 'A counter that restarts in each folder',
  today: 'Today',
  modified: 'When it was last changed',
  created: 'When it was created',
  taken: 'When the photo or video was taken',
  'exif.make': 'The camera’s maker',
  'exif.model': 'The camera’s model',
  width: 'Width in pixels',
  height: 'Height in pixels',
  duration: 'Length in whole seconds',
  'audio.artist': 'Artist',
  'audio.album': 'Album',
  'audio.title': 'Title',
  'audio.track': 'Track number',
  'audio.year': 'Year',
  size: 'Size in bytes',
  host: 'This computer’s name',
  'hash.md5': 'MD5 of the contents',
  'hash.sha256': 'SHA-256 of the contents',
  'hash.crc32': 'CRC-32 of the contents',
  random: 'Eight random letters and digits',
  uuid: 'A random UUID',
} as const;

export type Token = keyof typeof TOKENS;

export const DATE_TOKENS: readonly string[] = ['today', 'modified', 'created', 'taken'];

/** Every filter, with an example. */
export const FILTERS = {
  pad: 'pad:3',
  add: 'add:-1',
  times: 'times:10',
  upper: 'upper',
  lower: 'lower',
  title: 'title',
  sentence: 'sentence',
  camel: 'camel',
  snake: 'snake',
  kebab: 'kebab',
  replace: 'replace:"_"," "',
  trim: 'trim',
  ascii: 'ascii',
  slice: 'slice:0,8',
  date: 'date:YYYY-MM-DD_HHmmss',
  shift: 'shift:+2h',
  utc: 'utc',
} as const;

export type FilterName = keyof typeof FILTERS;
