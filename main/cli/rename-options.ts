import { InvalidArgumentError, Option, type Command } from 'commander';
import { CHOICES, newRule } from '../../shared/defaults';
import type { Action, ConflictPolicy, Filter, Mode, Recipe, Rule, RuleOf, Scope, Selection } from '../../shared/recipe';
import { Refusal } from '../../shared/refusal';

type Switch =
  | 'stdin'
  | 'self'
  | 'recursive'
  | 'hidden'
  | 'sets'
  | 'reverse'
  | 'first'
  | 'caseSensitive'
  | 'ignoreCase'
  | 'sidecars'
  | 'all'
  | 'keepStructure'
  | 'intoMatchingFolder'
  | 'removeEmpty'
  | 'portable'
  | 'apply'
  | 'json';
type Text =
  | 'minSize'
  | 'maxSize'
  | 'after'
  | 'before'
  | 'map'
  | 'encoding'
  | 'find'
  | 'replace'
  | 'template'
  | 'recipe'
  | 'preset'
  | 'to'
  | 'savePlan'
  | 'export';

export type RenameOptions = Partial<
  Record<Switch, true> &
    Record<Text, string> &
    Record<'glob' | 'include' | 'exclude' | 'example', string[]> &
    Record<'depth' | 'limit' | 'seed', number> & {
      kind: Selection['kind'];
      sort: Selection['sort'];
      mode: Mode;
      scope: Scope;
      case: RuleOf<'case'>['style'];
      action: Action;
      onConflict: ConflictPolicy;
    }
>;

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

const choice = (flags: string, help: string, choices: readonly string[]): Option =>
  new Option(flags, help).choices(choices);

export const conflictOption = (): Option =>
  choice('--on-conflict <policy>', 'what a blocked row does; default stop', CHOICES.onConflict);

export function addRenameOptions(command: Command): Command {
  return command
    .optionsGroup('Selecting:')
    .option('--glob <pattern>', 'a wildcard path; brackets are text (repeatable)', collect)
    .option('--stdin', 'read literal paths, one a line or NUL-separated')
    .option('--self', 'take a folder itself, not its contents')
    .option('--recursive', 'include subfolders')
    .option('--depth <levels>', 'include this many levels; 1 is the folder alone', wholeNumber)
    .option('--hidden', 'include hidden items')
    .addOption(choice('--kind <kind>', 'what to select; default files', CHOICES.kind))
    .option('--include <wildcard>', 'only names that match (repeatable)', collect)
    .option('--exclude <wildcard>', 'leave out names that match (repeatable)', collect)
    .option('--sets', 'read [a-z] as a set in every wildcard')
    .option('--min-size <size>', 'only files of at least this size, such as 20kB')
    .option('--max-size <size>', 'only files of at most this size')
    .option('--after <date>', 'only items modified on or after YYYY-MM-DD')
    .option('--before <date>', 'only items modified before YYYY-MM-DD')
    .addOption(choice('--sort <order>', 'the order of the items; default name', CHOICES.sort))
    .option('--reverse', 'reverse the order')
    .option('--limit <count>', 'only the first items in that order', wholeNumber)
    .option('--seed <number>', 'repeat a random order', wholeNumber)
    .option('--sidecars', 'files with the same stem follow the selected file')
    .optionsGroup('Rules, which run in this order:')
    .option('--recipe <file>', 'run a recipe file')
    .addOption(new Option('--preset <name>', 'run a preset').conflicts('recipe'))
    .option('--map <file>', 'old and new names from CSV, TSV or xlsx')
    .option('--encoding <name>', 'the code page of that file, such as windows-1251')
    .option('--find <text>', 'what to replace')
    .option('--replace <text>', 'what to put there; may be empty')
    .addOption(choice('--mode <mode>', 'how --find is read; default literal', CHOICES.mode))
    .addOption(choice('--scope <part>', 'where --find looks; default name', CHOICES.scope))
    .option('--first', 'replace only the first occurrence')
    .option('--case-sensitive', 'respect case (the default for regex)')
    .addOption(
      new Option('--ignore-case', 'ignore case (the default for literal and wildcard)').conflicts('caseSensitive'),
    )
    .option('--example <change>', 'infer the rules from "OLD => NEW" (repeatable)', collect)
    .option('--template <template>', 'the whole new name, such as "{n|pad:3}{ext}"')
    .addOption(choice('--case <style>', 'change the case of the stem', CHOICES.caseStyle))
    .optionsGroup('Destination:')
    .option('--to <folder>', 'a literal destination, made if needed')
    .option('--all', 'send every selected item there, not only those that --find matches')
    .option('--keep-structure', 'keep each path below its source folder')
    .addOption(
      new Option('--into-matching-folder', 'into the subfolder of --to that the name mentions').conflicts(
        'keepStructure',
      ),
    )
    .addOption(choice('--action <action>', 'default move', CHOICES.action))
    .option('--remove-empty', 'remove the subfolders that the move empties')
    .optionsGroup('Running:')
    .addOption(conflictOption())
    .option('--portable', 'hold new names to the rules of Windows on any disk')
    .option('--apply', 'run it; without this nothing changes')
    .addOption(new Option('--save-plan <file>', 'save the preview for "namesake apply"').conflicts('apply'))
    .option('--export <file>', 'write the rows to a new CSV or .json file');
}

const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** A flag that would do nothing is a mistake, and is not passed over in silence. */
function checkNeeds(options: RenameOptions, base: Recipe): void {
  const needs = (
    flags: (keyof RenameOptions)[],
    needed: keyof RenameOptions,
    isMet = options[needed] !== undefined,
  ): void => {
    const given = flags.find((flag) => options[flag] !== undefined);
    if (given && !isMet) throw new Refusal('usage', `${flagOf(given)} needs ${flagOf(needed)}.`);
  };
  needs(['find'], 'replace');
  needs(['replace', 'mode', 'first', 'caseSensitive', 'ignoreCase'], 'find');
  needs(
    ['scope'],
    'find',
    [options.find, options.template, options.case].some((rule) => rule !== undefined),
  );
  needs(['encoding'], 'map');
  needs(['keepStructure', 'intoMatchingFolder'], 'to', options.to !== undefined || base.destination.folder !== null);
  const empty = (['find', 'template', 'to'] as const).find((flag) => options[flag] === '');
  if (empty) throw new Refusal('usage', `${flagOf(empty)} is empty.`);
  // An unset shell variable must not turn into "every file".
  const blank = (['include', 'exclude', 'glob'] as const).find((flag) => options[flag]?.includes(''));
  if (blank) throw new Refusal('usage', `${flagOf(blank)} is empty.`);
}

function given<T extends object>(fields: T): { [Key in keyof T]?: Exclude<T[Key], undefined> } {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as never;
}

/** The rules that flags alone give, on either side of those that `--example` infers. */
export function rulesFromFlags(options: RenameOptions): { replace: Rule[]; last: Rule[] } {
  const { find, replace, mode, scope, first, sets, template, caseSensitive, ignoreCase } = options;
  const matchCase = caseSensitive ?? (ignoreCase ? false : null);
  const ownScope = given({ scope: find === undefined ? scope : undefined });
  return {
    replace:
      find === undefined ? [] : [newRule('replace', given({ find, replace, mode, scope, first, sets, matchCase }))],
    last: [
      ...(template === undefined ? [] : [newRule('template', { template, ...ownScope })]),
      ...(options.case === undefined ? [] : [newRule('case', { style: options.case, ...ownScope })]),
    ],
  };
}

const SAME_IN_SELECTION =
  'self recursive depth hidden kind sets minSize maxSize after before sort reverse limit seed sidecars'.split(
    ' ',
  ) as (keyof Selection & keyof RenameOptions)[];

/** Lays the flags over a recipe, its rules aside. */
export function recipeFromFlags(base: Recipe, paths: string[], options: RenameOptions): Recipe {
  checkNeeds(options, base);
  const { to: folder, action, all, removeEmpty, onConflict, portable } = options;
  const wildcards = (texts?: string[]): Filter[] | undefined => texts?.map((text) => ({ text, mode: 'wildcard' }));
  const sources = [
    ...paths.map((path) => ({ path, wildcard: false })),
    ...(options.glob ?? []).map((path) => ({ path, wildcard: true })),
  ];
  const hasSources = sources.length > 0 || options.stdin;
  if (!hasSources && base.selection.sources.length === 0)
    throw new Refusal('usage', 'Name a file or a folder, or use --glob or --stdin. For this folder, write a dot.');
  const layout = options.keepStructure ? 'structure' : options.intoMatchingFolder ? 'matching' : undefined;
  return {
    ...base,
    ...given({ onConflict, portable }),
    selection: {
      ...base.selection,
      ...given(Object.fromEntries(SAME_IN_SELECTION.map((flag) => [flag, options[flag]])) as Partial<Selection>),
      ...given({
        sources: hasSources ? sources : undefined,
        include: wildcards(options.include),
        exclude: wildcards(options.exclude),
      }),
    },
    destination: { ...base.destination, ...given({ folder, layout, action, all, removeEmpty } as const) },
  };
}
