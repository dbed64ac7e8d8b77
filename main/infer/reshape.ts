import { newRule } from '../../shared/defaults';
import type { Filter as NameFilter, ReplaceRule } from '../../shared/recipe';
import { remember } from '../common/memo';
import { extensionOf, stemOf } from '../common/names';
import { escapeRegex } from '../patterns/regex-source';
import { escapeTemplate } from '../rules/template-language';
import { COVERAGE_WORTH, type Example, type Fit, type Named } from './fit';
import { padFilter, readingsOf, replaceFilter, runFilters, type Atom, type Filter, type Reading } from './readings';
import { guarded, isAny, segmentsOf, type Segment } from './segments';
import { surplus } from './tokens';

/** A program that takes a name apart with a regex and puts it together with a template. */
export interface Reshaping {
  /** The cost of the program itself, and of that plus its fit. */
  cost: number;
  score: number;
  counter: Extract<Atom, { kind: 'counter' }> | undefined;
  usesNumber: boolean;
  /** `counter` is the token to write where the counter goes. */
  toRule(counter: string, only: NameFilter | null): ReplaceRule;
}

/** How a program treats the extension. */
interface Frame {
  /** The part of a name that the regex sees; null if the program is not for this name. */
  open(item: Named): string | null;
  close(result: string, item: Named): string;
  wanted: string;
  /** What the rule's regex and template end in. Null for a rule on the stem. */
  ending: { find: string; replace: (group: number) => string } | null;
  cost: number;
}

const composed = (text: string): string => text.normalize('NFC');

function framesOf({ name, wanted, isFolder }: Example): Frame[] {
  const leaf = wanted.slice(wanted.lastIndexOf('/') + 1);
  const [from, to] = [extensionOf(name, isFolder), extensionOf(leaf, isFolder)];
  const own = (item: Named): string => extensionOf(item.name, item.isFolder);
  const stem = {
    open: (item: Named) => composed(stemOf(item.name, item.isFolder)),
    wanted: composed(wanted.slice(0, wanted.length - to.length)),
    cost: 0,
  };
  if (from === to) return [{ ...stem, close: (result, item) => result + own(item), ending: null }];
  const whole: Frame = {
    open: (item) => composed(item.name),
    close: (result) => result,
    wanted: composed(wanted),
    ending: { find: '', replace: () => '' },
    cost: 0.5,
  };
  if (from === '' || wanted.includes(`${from}.`)) return [whole];
  const style = to === from.toLowerCase() ? 'lower' : to === from.toUpperCase() ? 'upper' : null;
  if (style) {
    const close = (result: string, item: Named): string =>
      result + (style === 'lower' ? own(item).toLowerCase() : own(item).toUpperCase());
    return [{ ...stem, close, ending: { find: '(\\.[^.]+)', replace: (group) => `{${group}|${style}}` }, cost: 0.8 }];
  }
  const open = (item: Named): string | null =>
    own(item).toLowerCase() === from.toLowerCase() ? stem.open(item) : null;
  return [
    {
      ...stem,
      open,
      close: (result) => result + to,
      ending: { find: escapeRegex(from), replace: () => escapeTemplate(to) },
      cost: 1,
    },
    whole,
  ];
}

/** What one example leaves unsaid: a one-word title hides its separator, and 13 hides its padding. */
function withImplied({ atoms, cost }: Reading, input: string, output: string): Reading[] {
  const fields = atoms.filter((atom) => atom.kind === 'field');
  const pad = fields.flatMap(({ filters }) => filters).find(({ text }) => text.startsWith('pad:'));
  const width = Number(pad?.text.slice('pad:'.length));
  const lost = surplus(input, output).find((character) => '_. -'.includes(character) && !output.includes(character));
  const gained = [' ', '_', '-'].find((character) => surplus(output, input).includes(character));
  const swap =
    fields.flatMap(({ filters }) => filters).find(({ text }) => text.startsWith('replace:')) ??
    (lost && gained && lost !== '-' ? replaceFilter(lost, gained) : undefined);
  const style = fields.flatMap(({ filters }) => filters).find(({ text }) => /^(title|lower|upper)$/.test(text));
  const implied = atoms.map((atom): Atom => {
    if (atom.kind !== 'field') return atom;
    const text = input.slice(atom.start, atom.end);
    let { filters } = atom;
    const tryAdding = (more: Filter[]): void => {
      if (runFilters(more, text) === runFilters(filters, text)) filters = more;
    };
    if (atom.isNumber && filters.length === 0 && text.length === width) tryAdding([padFilter(width)]);
    if (/\p{L}{2}/u.test(text) && swap && !filters.some(({ text: each }) => each.startsWith('replace:')))
      tryAdding([swap, ...filters]);
    if (/\p{L}{2}/u.test(text) && style && filters.every(({ text: each }) => each.startsWith('replace:')))
      tryAdding([...filters, style]);
    return filters === atom.filters ? atom : { ...atom, filters };
  });
  return implied.some((atom, at) => atom !== atoms[at])
    ? [
        { atoms: implied, cost: cost - 0.05 },
        { atoms, cost: cost + 1.2 },
      ]
    : [{ atoms, cost }];
}

const COUNTER = '\0';
const MAX_OPEN_PATTERNS = 5;

/** Finds the regex for one reading: the pattern for each segment that keeps the examples right and fits the list best. */
class Shaping {
  private readonly segments: Segment[];
  /** For each field, the segments that it is made of. */
  private readonly parts: number[][];
  private readonly keepsStart: boolean;
  private readonly keepsEnd: boolean;
  private readonly counter: Reshaping['counter'];
  private readonly scores = new Map<string, number>();
  private best = Infinity;

  constructor(
    private readonly search: Search,
    private readonly frame: Frame,
    input: string,
    private readonly reading: Reading,
  ) {
    const { atoms } = reading;
    const segments = (this.segments = segmentsOf(input, atoms));
    this.parts = atoms.map((atom) =>
      atom.kind === 'field'
        ? segments.flatMap(({ start, end }, at) => (start >= atom.start && end <= atom.end ? [at] : []))
        : [],
    );
    this.counter = atoms.find((atom) => atom.kind === 'counter');
    const staysPut = (atom: number, segment: number): boolean => {
      const field = atoms[atom] as Atom | undefined;
      const uses = this.parts.filter((part) => part.includes(segment)).length;
      return (
        field?.kind === 'field' &&
        field.filters.length === 0 &&
        uses === 1 &&
        this.parts[atom].join() === String(segment)
      );
    };
    this.keepsStart = staysPut(0, 0) && segments.length > 1;
    this.keepsEnd = staysPut(atoms.length - 1, segments.length - 1) && segments.length > 1;
    // One more segment, for whatever other names have after the part that this one ends with.
    const rest = this.keepsEnd ? [] : [{ pattern: '.*', cost: 0.5 }];
    segments.push({
      start: input.length,
      end: input.length,
      isKept: true,
      choices: [{ pattern: '', cost: 0 }, ...rest],
    });
  }

  /** Improves one segment at a time, from the narrowest patterns and from the widest. */
  climb(): Reshaping[] {
    const firstWhere = (test: (pattern: string) => boolean): number[] =>
      this.segments.map(({ choices }) =>
        Math.max(
          0,
          choices.findIndex(({ pattern }) => test(pattern)),
        ),
      );
    const seeds = [
      firstWhere((pattern) => !/(?<!\\)\./.test(pattern)),
      firstWhere((pattern) => /(?<!\\)\.\+/.test(pattern)),
      firstWhere(() => true),
    ];
    const found = new Map<string, number[]>();
    for (let picks of seeds) {
      for (let improved = true; improved && !this.search.isSpent;) {
        improved = false;
        this.segments.forEach(({ choices }, at) => {
          for (let choice = 0; choice < choices.length; choice++) {
            if (this.score(picks.with(at, choice)) < this.score(picks) - 1e-9)
              [picks, improved] = [picks.with(at, choice), true];
          }
        });
      }
      found.set(picks.join(), picks);
    }
    return [...found.values()]
      .filter((picks) => this.score(picks) < WRONG)
      .map((picks) => ({
        cost: this.costOf(picks),
        score: this.score(picks),
        counter: this.counter,
        usesNumber: this.reading.atoms.some((atom) => atom.kind === 'field' && atom.isNumber),
        toRule: (counter, only) => this.toRule(this.patternsOf(picks), counter, only),
      }));
  }

  private costOf(picks: number[]): number {
    const costs = picks.map((choice, at) => this.segments[at].choices[choice].cost);
    // Having taken one dropped word for any word, it is no further leap to take the next one so too.
    const leaps = costs.filter((cost) => cost > 2).length;
    return (
      this.frame.cost + this.reading.cost + costs.reduce((sum, cost) => sum + cost, 0) - Math.max(0, leaps - 1) * 2.4
    );
  }

  /** Text that merely stays where it is may also be absent. */
  private patternsOf(picks: number[]): string[] {
    const last = picks.length - 2;
    return picks.map((choice, at) => {
      const { pattern } = this.segments[at].choices[choice];
      return isAny(pattern) && ((at === 0 && this.keepsStart) || (at === last && this.keepsEnd))
        ? pattern.replace('+', '*')
        : pattern;
    });
  }

  private score(picks: number[]): number {
    const key = picks.join();
    let score = this.scores.get(key);
    if (score === undefined) this.scores.set(key, (score = this.evaluate(picks)));
    this.best = Math.min(this.best, score);
    return score;
  }

  private evaluate(picks: number[]): number {
    const source = guarded(
      this.patternsOf(picks)
        .map((pattern) => `(${pattern})`)
        .join(''),
    );
    if ((source.match(/(?<!\\)\.[+*]/g)?.length ?? 0) > MAX_OPEN_PATTERNS) return WRONG * 100;
    const { examples, fit } = this.search;
    // Even changing every name that it should could not make up for so dear a pattern.
    if (this.costOf(picks) - COVERAGE_WORTH > this.best) return WRONG;
    const regex = this.search.compile(source);
    const mask = (text: string): string => (this.counter ? text.replaceAll(COUNTER, '0').replace(/\d+/g, '0') : text);
    const wrong = examples.filter(
      (example) => mask(this.run(regex, example, COUNTER) ?? composed(example.name)) !== mask(composed(example.wanted)),
    ).length;
    if (wrong > 0) return WRONG * (1 + wrong) + this.costOf(picks) / 100;
    return this.costOf(picks) + fit.cost(fit.others.map((other, at) => this.run(regex, other, `${1000 + at}`)));
  }

  private run(regex: RegExp, item: Named, counter: string): string | null {
    const text = this.search.textOf(this.frame, item);
    const match = text === null ? null : regex.exec(text);
    if (!match) return null;
    const pieces = this.reading.atoms.map((atom, at) => {
      if (atom.kind === 'text') return atom.text;
      if (atom.kind === 'counter') return counter;
      if (atom.kind === 'field')
        return this.parts[at]
          .map((segment, nth) => runFilters(filtersOfPart(atom.filters, nth), match[segment + 1]))
          .join('');
      return runFilters(
        atom.filters,
        atom.kind === 'parent' ? item.parent : extensionOf(item.name, item.isFolder).slice(1),
      );
    });
    return this.frame.close(pieces.join('') + match[match.length - 1], item);
  }

  private toRule(patterns: string[], counter: string, only: NameFilter | null): ReplaceRule {
    const { ending } = this.frame;
    const rest = patterns.length - 1;
    // Text that stays at either end needs no group: leaving off the anchor says the same more plainly.
    const openStart = patterns[0] === '.*?';
    const tail = this.keepsEnd ? rest - 1 : rest;
    const openEnd = patterns[tail] === '.*' && !ending?.find;
    const groups = new Map<number, number>();
    const body = patterns.map((pattern, at) => {
      const isOpen = (at === 0 && openStart) || (at === tail && openEnd);
      if (isOpen || pattern === '' || !this.segments[at].isKept) return pattern;
      groups.set(at, groups.size + 1);
      return `(${pattern})`;
    });
    const source = guarded(body.join(''));
    const find =
      (openStart ? source.slice('.*?'.length) : `^${source}`).slice(0, openEnd ? -'.*'.length : undefined) +
      (openEnd ? '' : `${ending?.find ?? ''}$`);
    const token = (name: string | number, filters: Filter[]): string =>
      `{${[name, ...filters.map(({ text }) => text)].join('|')}}`;
    const group = (segment: number, filters: Filter[]): string =>
      groups.has(segment) ? token(groups.get(segment) as number, filters) : '';
    const pieces = this.reading.atoms.map((atom, at) => {
      if (atom.kind === 'text') return escapeTemplate(atom.text);
      if (atom.kind === 'counter') return counter;
      if (atom.kind === 'field')
        return this.parts[at].map((segment, nth) => group(segment, filtersOfPart(atom.filters, nth))).join('');
      return token(atom.kind === 'parent' ? 'parent' : 'ext|slice:1', atom.filters);
    });
    const template = pieces.join('') + group(rest, []) + (ending?.replace(groups.size + 1) ?? '');
    const replace = template.replace(/\{\{|\}\}|\$\$|\{(\d+)\}(?!\d)/g, (whole, number?: string) =>
      number ? `$${number}` : whole,
    );
    return newRule('replace', {
      mode: 'regex',
      find,
      replace,
      scope: ending ? 'name' : 'stem',
      first: openEnd && openStart,
      matchCase: /[^\0-@[-`{-\x7f]/.test(find.replace(/\\p\{L\}|\\./g, '')) ? false : null,
      only,
    });
  }
}

/** A field may be cut into several groups, and only its start is the start of a sentence. */
function filtersOfPart(filters: Filter[], nth: number): Filter[] {
  return nth === 0
    ? filters
    : filters.map((filter) =>
        filter.text === 'sentence' ? { text: 'lower', run: (value) => value.toLowerCase() } : filter,
      );
}

const LETTER = '\\p{L}';
const WRONG = 1000;
/** The bound on the whole search. It counts regexes, not time, so the answer is the same on every machine. */
const MAX_REGEXES = 4000;
const ENOUGH_REGEXES = 300;

export class Search {
  private readonly texts = new Map<Frame, Map<Named, string | null>>();
  private readonly compiled = new Map<string, RegExp>();

  constructor(
    readonly examples: Example[],
    readonly fit: Fit,
  ) {}

  textOf(frame: Frame, item: Named): string | null {
    return remember(
      remember(this.texts, frame, () => new Map()),
      item,
      () => frame.open(item),
    );
  }

  get isSpent(): boolean {
    return this.compiled.size > MAX_REGEXES;
  }

  /**
   * Unicode classes and the flag for ignoring case make a regex many times slower to compile, so the search uses rough
   * stand-ins. Each result is checked with the real rule.
   */
  compile(source: string): RegExp {
    return remember(this.compiled, source, () => {
      const rough = source.replace(/\\p\{L\}|\\.|[^\0-@[-`{-\x7f]/gs, (piece) => {
        if (piece === LETTER) return '[A-Za-z\\xc0-\\u1fff\\u3040-\\ufeff]';
        return piece.length === 1 ? `[${piece}${piece.toLowerCase()}${piece.toUpperCase()}]` : piece;
      });
      return new RegExp(`^${rough}$`, 's');
    });
  }

  /** Yields the programs for one reading after another, cheapest first, until more are unlikely to win. */
  *reshapings(): Generator<Reshaping[]> {
    const changed = this.examples.filter(({ name, wanted }) => name !== wanted);
    const queue = changed.slice(-3).flatMap((example) =>
      framesOf(example).flatMap((frame) => {
        const input = frame.open(example) ?? '';
        const around = {
          parent: example.parent,
          extension: frame.ending ? '' : extensionOf(example.name, example.isFolder).slice(1),
        };
        const isShared = (atom: Atom): boolean =>
          atom.kind !== 'text' || changed.every(({ wanted }) => composed(wanted).includes(atom.text));
        const readings = readingsOf(input, frame.wanted, around).filter(({ atoms }) => atoms.every(isShared));
        return readings
          .flatMap((reading) => withImplied(reading, input, frame.wanted))
          .map((reading, rank) => ({ frame, input, reading, rank }));
      }),
    );
    let best = Infinity;
    for (const { frame, input, reading, rank } of queue.sort((a, b) => a.rank - b.rank)) {
      const bestPossible = reading.cost + frame.cost - COVERAGE_WORTH;
      if (this.isSpent || (best < Infinity && this.compiled.size > ENOUGH_REGEXES && rank > 5)) return;
      if (bestPossible > best + 1.5) continue;
      const found = new Shaping(this, frame, input, reading).climb();
      best = Math.min(best, ...found.map(({ score, counter }) => score + (counter ? 3 : 0)));
      yield found;
    }
  }
}
