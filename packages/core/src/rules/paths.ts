import {
  allOf,
  anyOf,
  type ConditionTree,
  type Link,
  not,
  type PlainCondition,
  type PlainPath,
} from '../conditions/tree.js';
import type { Field } from '../fields/field.js';
import { childField, itemOf } from '../fields/tree.js';

/** A node that looks at a path. */
export type Leaf<At = PlainPath> = Exclude<Extract<ConditionTree<At>, { path: At }>, Link<At>>;

export const pathsOf = <At>(leaf: Leaf<At>): At[] =>
  leaf.operator === 'compare' ? [leaf.path, leaf.other] : [leaf.path];

/** True for a leaf that asks whether there is a value, and not what it is. */
export const asksForPresence = (leaf: Leaf): boolean =>
  leaf.operator === 'some' || (leaf.operator === 'in' && leaf.values.length === 0);

export const hasNoValue = (keys: readonly string[]): PlainCondition => ({
  operator: 'in',
  path: { keys },
  values: [],
  orEmpty: true,
});

/** The declared field of each key, starting inside `holder`. It stops short at a key that has none. */
export function fieldsAlong(holder: Field, keys: readonly string[]): Field[] {
  const fields: Field[] = [];
  for (const key of keys) {
    const field = childField(itemOf(fields.at(-1) ?? holder), key);
    if (!field) break;
    fields.push(field);
  }
  return fields;
}

/** The field of the values at the end of a path. */
export const fieldAtEnd = (holder: Field, { keys }: PlainPath): Field =>
  itemOf(fieldsAlong(holder, keys).at(-1) ?? holder);

/**
 * A tree with each leaf replaced. `isWanted` tells whether the leaf's being true helps the whole to hold. The inside
 * of `some` is left to `replace`, as its paths start elsewhere.
 */
export function mapLeaves<At, To>(
  tree: ConditionTree<At, unknown>,
  replace: (leaf: Leaf<At>, isWanted: boolean) => ConditionTree<To>,
  isWanted = true,
): ConditionTree<To> {
  if (tree.operator === 'not') return not(mapLeaves(tree.condition, replace, !isWanted));
  if (!('conditions' in tree)) return replace(tree as Leaf<At>, isWanted);
  return (tree.operator === 'and' ? allOf : anyOf)(
    tree.conditions.map((part) => mapLeaves(part, replace, isWanted)),
  );
}

/** Each leaf at any depth, with the keys that lead to where its paths start. */
export function leavesOf(tree: PlainCondition, start: readonly string[] = []): [Leaf, readonly string[]][] {
  if (tree.operator === 'not') return leavesOf(tree.condition, start);
  if ('conditions' in tree) return tree.conditions.flatMap((part) => leavesOf(part, start));
  const inner = tree.operator === 'some' ? leavesOf(tree.condition, [...start, ...tree.path.keys]) : [];
  return [[tree as Leaf, start], ...inner];
}
