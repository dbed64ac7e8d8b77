import { newRecipe, newRule } from '../../shared/defaults';
import type { Recipe, Rule, Selection } from '../../shared/recipe';

function preset(rules: Rule[], selection: Partial<Selection> = {}): Recipe {
  const recipe = newRecipe(rules);
  return { ...recipe, selection: { ...recipe.selection, ...selection } };
}

const only = (extensions: string): Pick<Selection, 'include'> => ({
  include: extensions.split(' ').map((extension) => ({ text: `*.${extension}`, mode: 'wildcard' })),
});

const regex = (find: string, replace: string, scope: 'name' | 'stem' = 'stem'): Rule => {
  return newRule('replace', { mode: 'regex', matchCase: false, scope, find, replace });
};

export const BUILT_IN_PRESETS: Record<string, Recipe> = {
  'TV episodes': preset([
    regex('\\[(\\d{1,2}x\\d{1,3}|s\\d{1,2}e\\d{1,3})\\]', '$1', 'name'),
    regex(
      '(?<![\\p{L}\\d])(?:s(\\d{1,2})e|(\\d{1,2})x(?!26[45]))(\\d{1,3})(?!\\d)',
      's{1 ?? 2|pad:2}e{3|pad:2}',
      'name',
    ),
  ]),
  'Photos by date': {
    ...preset([newRule('template', { template: '{taken ?? modified|date:YYYY-MM-DD_HHmmss}{ext}' })], {
      ...only('jpg jpeg heic png tif tiff dng cr2 cr3 nef arw orf raf rw2 mp4 mov'),
      sidecars: true,
    }),
    onConflict: 'suffix',
  },
  'Music by tags': preset(
    [newRule('template', { template: '{audio.track|pad:2} {audio.artist} - {audio.title}{ext}' })],
    only('mp3 flac m4a ogg opus'),
  ),
  'Remove bracketed tags': preset([
    regex('^(\\[[^\\]]*\\][ _.-]*)+(?=[^[])|(?<=.)[ _.]*\\[[^\\]]*\\]', ''),
    newRule('cleanup'),
  ]),
  'Web-safe names': preset([
    newRule('cleanup', { scope: 'name', urlEscapes: true, ascii: true }),
    regex('[\'"]', ''),
    regex('[^a-z0-9.]+', '-'),
    regex('^-|-$', ''),
    newRule('case', { scope: 'name' }),
  ]),
};
