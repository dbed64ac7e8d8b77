import type { Details } from '../../shared/session';
import { TOKENS, type Token } from '../../shared/tokens';
import { ItemType } from '../common/identity';
import { extensionOf, stemOf } from '../common/names';
import { textOf, thumbnailOf, type Naming, type Pace, type Values } from '../engine';

/** Selecting a film should not read all of it. */
const MAX_HASHED = 32_000_000;

export async function detailsOf(naming: Naming, values: Values, row: number, pace: Pace): Promise<Details> {
  const { ground, entries, leaders } = naming.items;
  const entry = entries[row];
  const [path, name, isFolder] = [ground.pathOf(entry), ground.names[entry], ground.types[entry] === ItemType.Folder];
  const isSmall = (ground.identity(entry)?.size ?? 0) <= MAX_HASHED;
  const tokens = (Object.keys(TOKENS) as Token[]).filter((token) => isSmall || !token.startsWith('hash.'));
  await values.preload(entry, tokens, pace);

  const inFolder = entries
    .slice(0, row + 1)
    .filter((other) => ground.folderOf[other] === ground.folderOf[entry]).length;
  const own: Details['values'] = {
    name,
    stem: stemOf(name, isFolder),
    ext: extensionOf(name, isFolder),
    n: `${row + 1}`,
    'n.folder': `${inFolder}`,
  };
  for (const token of tokens.filter((each) => !(each in own))) {
    const value = values.read(entry, token);
    if (value !== undefined) own[token] = textOf(value);
  }

  const steps: Details['steps'] = naming.recipe.rules.map(() => null);
  if (!leaders.has(row) && !naming.hand.unticked[row]) {
    await naming.trace(row, (rule, folders, reached) => rule > 0 && (steps[rule - 1] = folders + reached), pace);
  }
  const isLive = (rule: number): boolean => naming.pipeline.stages.some(({ index }) => index === rule);
  return {
    path,
    steps: steps.map((step, rule) => (isLive(rule) ? step : null)),
    values: own,
    thumbnail: ground.types[entry] === ItemType.File ? await thumbnailOf(path) : null,
  };
}
