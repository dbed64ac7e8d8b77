import { describeRules } from '../../shared/describe-rule';
import type { Rule } from '../../shared/recipe';
import { Refusal } from '../../shared/refusal';
import { quoted } from '../../shared/wording';
import { inferRules, parseWishes, type Naming, type Pace } from '../engine';

/** The rules for `--example`, to follow those that `naming` has, and what to say about them. */
export async function rulesFromExamples(
  texts: string[],
  naming: Naming,
  pace: Pace,
): Promise<{ rules: Rule[]; hints: string[] }> {
  const wishes = parseWishes(texts, naming);
  await naming.run(pace);
  const { offers, decidingEntry } = await inferRules(naming, naming.recipe.rules.length, wishes, pace);
  const [rules, ...rivals] = offers as (Rule[] | undefined)[];
  if (!rules)
    throw new Refusal(
      'usage',
      'No rule fits these examples. Check them, or write the rule with --find and --replace, or list the names with --map.',
    );
  const hints = wishes.flatMap((wish) =>
    'name' in wish ? `No selected item is named ${quoted(wish.name)}; it served as an example all the same.` : [],
  );
  hints.push(`Inferred rule: ${describeRules(rules)}.`);
  if (rivals.length > 0 && decidingEntry !== null) {
    hints.push(
      `Another rule fits too. If ${quoted(naming.items.ground.names[decidingEntry])} comes out wrong, add an example for it.`,
    );
  }
  return { rules, hints };
}
