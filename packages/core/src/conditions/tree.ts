import type { Path } from './paths.js';

/** What the evaluator needs of a `Path`. */
export interface PlainPath {
  readonly keys: readonly string[];
  readonly ignoresCase?: boolean;
}

export type Ordering = 'gt' | 'gte' | 'lt' | 'lte';

/** All of the conditions hold, or one does. `and` of none is true, and `or` of none is false. */
export interface Junction<At = Path, Target = never> {
  readonly operator: 'and' | 'or';
  readonly conditions: readonly ConditionTree<At, Target>[];
}

/** The exact complement, for records with no value too. */
export interface Negation<At = Path, Target = never> {
  readonly operator: 'not';
  readonly condition: ConditionTree<At, Target>;
}

/** Some value at the path is one of `values`. */
export interface Membership<At = Path> {
  readonly operator: 'in';
  readonly path: At;
  /**
   * Never `null`, and in lower case if `path.ignoresCase`. There may be none, or 100,000. With none, the path may end
   * in a field of any kind, such as an embedded record.
   */
  readonly values: readonly unknown[];
  /** It also holds if the path yields no value. */
  readonly orEmpty: boolean;
}

/** Some value at the path is beyond `value`. Text goes by code point, and `false` is less than `true`. */
export interface Bound<At = Path> {
  readonly operator: Ordering;
  readonly path: At;
  /** Never `null`, and in lower case if `path.ignoresCase`. */
  readonly value: unknown;
}

/** Both paths have a value, and the first relates so to the other. Neither has a list. */
export interface FieldComparison<At = Path> {
  readonly operator: 'compare';
  readonly path: At;
  readonly relation: 'eq' | Ordering;
  readonly other: At;
  /** Both are compared in lower case. */
  readonly ignoresCase: boolean;
  /**
   * Without it the paths are of one type. With it `path` is a DateTime, which stands for its day in this time zone,
   * and `other` is a Date. A rule never has it.
   */
  readonly dayIn?: string;
}

/**
 * Some value at the path has `text`, which is literal and never empty.
 * - `contains`, `startsWith`: the value is put through `foldText`, as `text` has been.
 * - `containsDigits`: the value loses all but 0 to 9, which is all that `text` has. Only a search makes it.
 */
export interface TextMatch<At = Path> {
  readonly operator: 'contains' | 'startsWith' | 'containsDigits';
  readonly path: At;
  readonly text: string;
}

/**
 * Some item of the list at the path, other than `null`, meets the condition. The path's last step is its only list,
 * and the items are embedded records or scalars. The condition's paths start at the item: one with no keys and no steps
 * is the scalar itself. `every` and `none` are negations of this.
 */
export interface SomeItem<At = Path, Target = never> {
  readonly operator: 'some';
  readonly path: At;
  readonly condition: ConditionTree<At, Target>;
}

/**
 * Some record of `target` is linked to this one and meets the condition, whose paths start at that record. In a store
 * the condition includes all that confines the target: its subtype, scope and policy, and soft deletion.
 * - `refersTo`: its id is among the values at `path` here.
 * - `referredBy`: this record's id is among the values at `path` there. It never stands directly within `some`.
 */
export interface Link<At = Path, Target = never> {
  readonly operator: 'refersTo' | 'referredBy';
  readonly path: At;
  readonly target: Target;
  readonly condition: ConditionTree<At, Target>;
}

/**
 * A parsed condition. Logic is two-valued: each node is true or false, never unknown. A path yields no value, one, or
 * (through lists) many; `null` and an empty list are no value. Operands are in their stored form: a reference is an id,
 * and a type with a stored codec is encoded. Days and time zones have been resolved to bounds.
 */
export type ConditionTree<At = Path, Target = never> =
  | Junction<At, Target>
  | Negation<At, Target>
  | Membership<At>
  | Bound<At>
  | FieldComparison<At>
  | TextMatch<At>
  | SomeItem<At, Target>
  | Link<At, Target>;

/** A tree as JSON data, in which dates are milliseconds. */
export type PlainCondition = ConditionTree<PlainPath>;

function join<At, Target>(
  operator: Junction['operator'],
  parts: readonly ConditionTree<At, Target>[],
): ConditionTree<At, Target> {
  const conditions = parts.flatMap((part) => (part.operator === operator ? part.conditions : [part]));
  const decisive = conditions.find((part) => 'conditions' in part && part.conditions.length === 0);
  return decisive ?? (conditions.length === 1 ? (conditions[0] as never) : { operator, conditions });
}

export const allOf = <At, Target>(parts: readonly ConditionTree<At, Target>[]): ConditionTree<At, Target> =>
  join('and', parts);

export const anyOf = <At, Target>(parts: readonly ConditionTree<At, Target>[]): ConditionTree<At, Target> =>
  join('or', parts);

export function not<At, Target>(condition: ConditionTree<At, Target>): ConditionTree<At, Target> {
  if (condition.operator === 'not') return condition.condition;
  if ('conditions' in condition && condition.conditions.length === 0)
    return { operator: condition.operator === 'and' ? 'or' : 'and', conditions: [] };
  return { operator: 'not', condition };
}

export const lowerCase = (value: unknown): unknown =>
  typeof value === 'string' ? value.toLowerCase() : value;

/** The path has one of the values, among which `null` stands for no value. */
export function among<At extends PlainPath>(path: At, values: readonly unknown[]): Membership<At> {
  const present = values.filter((value) => value !== null);
  const folded = path.ignoresCase ? present.map(lowerCase) : present;
  return { operator: 'in', path, values: folded, orEmpty: present.length < values.length };
}
