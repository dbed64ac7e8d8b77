import type { RuleKind, RuleOf } from '../../shared/recipe';

export interface FormProps<Kind extends RuleKind> {
  rule: RuleOf<Kind>;
  /** Its position in the recipe. */
  index: number;
  change(this: void, changes: Partial<RuleOf<Kind>>): void;
}

/** The `value` and `onChange` that tie a control to one field of a rule. */
export function bind<Kind extends RuleKind, Key extends keyof RuleOf<Kind>>(
  { rule, change }: FormProps<Kind>,
  key: Key,
): { value: RuleOf<Kind>[Key]; onChange(this: void, value: unknown): void } {
  // An emptied number field means 0.
  return { value: rule[key], onChange: (value) => change({ [key]: value ?? 0 } as Partial<RuleOf<Kind>>) };
}
