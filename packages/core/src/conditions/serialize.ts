import type { ConditionTree, PlainCondition, PlainPath } from './tree.js';

export const plainPath = ({ keys, ignoresCase }: PlainPath): PlainPath => ({
  keys,
  ...(ignoresCase && { ignoresCase }),
});
const plainValue = (value: unknown): unknown => (value instanceof Date ? value.getTime() : value);

/** A tree as JSON data, which `compileCondition` evaluates alike. It cannot hold a step through a reference. */
export function toPlainCondition(tree: ConditionTree<PlainPath, unknown>): PlainCondition {
  switch (tree.operator) {
    case 'and':
    case 'or':
      return { ...tree, conditions: tree.conditions.map(toPlainCondition) };
    case 'not':
      return { ...tree, condition: toPlainCondition(tree.condition) };
    case 'some':
      return { ...tree, path: plainPath(tree.path), condition: toPlainCondition(tree.condition) };
    case 'in':
      return { ...tree, path: plainPath(tree.path), values: tree.values.map(plainValue) };
    case 'gt':
    case 'gte':
    case 'lt':
    case 'lte':
      return { ...tree, path: plainPath(tree.path), value: plainValue(tree.value) };
    case 'compare':
      return { ...tree, path: plainPath(tree.path), other: plainPath(tree.other) };
    case 'contains':
    case 'startsWith':
    case 'containsDigits':
      return { ...tree, path: plainPath(tree.path) };
    case 'refersTo':
    case 'referredBy':
      throw new TypeError(
        `A condition that follows the reference "${tree.path.keys.join('.')}" is not plain data.`,
      );
  }
}
