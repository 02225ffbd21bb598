import { getOwn } from '../support/objects.js';
import { startOfDay } from '../time/calendar.js';
import { wallClockAt } from '../time/zones.js';
import { foldText } from './fold.js';
import { identityOf, type Rank, rankOf } from './order.js';
import type { ConditionTree, FieldComparison, Link, PlainPath } from './tree.js';

export type Predicate = (record: unknown) => boolean;

const RELATIONS = {
  eq: (left: string | number, right: string | number) => left === right,
  gt: (left: string | number, right: string | number) => left > right,
  gte: (left: string | number, right: string | number) => left >= right,
  lt: (left: string | number, right: string | number) => left < right,
  lte: (left: string | number, right: string | number) => left <= right,
};

const TEXT_MATCHES = {
  contains: (value: string, text: string) => foldText(value).includes(text),
  startsWith: (value: string, text: string) => foldText(value).startsWith(text),
  containsDigits: (value: string, text: string) => value.replace(/\D/g, '').includes(text),
};

function relates(left: Rank, relation: FieldComparison['relation'], right: Rank): boolean {
  return (
    left !== undefined && typeof left === typeof right && RELATIONS[relation](left, right as typeof left)
  );
}

/** True if some value that the keys lead to, through any lists, passes the test. */
export function someValue(value: unknown, keys: readonly string[], test: Predicate, depth = 0): boolean {
  if (value === undefined || value === null) return false;
  if (Array.isArray(value)) return value.some((item) => someValue(item, keys, test, depth));
  const key = keys[depth];
  if (key === undefined) return test(value);
  return typeof value === 'object' && someValue(getOwn(value, key), keys, test, depth + 1);
}

const always = (): boolean => true;

/**
 * The test of a record, in its stored form, against a tree. It needs no schema. `follow` makes the test for a step
 * through a reference, and is needed only if the tree has one.
 *
 * @example
 * compileCondition({ operator: 'gt', path: { keys: ['age'] }, value: 17 })({ age: 36 }); // true
 */
export function compileCondition<At extends PlainPath, Target>(
  tree: ConditionTree<At, Target>,
  follow?: (link: Link<At, Target>) => Predicate,
): Predicate {
  const onSomeValue =
    ({ keys }: At, test: Predicate): Predicate =>
    (record) =>
      someValue(record, keys, test);

  switch (tree.operator) {
    case 'and':
    case 'or': {
      const tests = tree.conditions.map((part) => compileCondition(part, follow));
      return tree.operator === 'and'
        ? (record) => tests.every((test) => test(record))
        : (record) => tests.some((test) => test(record));
    }
    case 'not': {
      const test = compileCondition(tree.condition, follow);
      return (record) => !test(record);
    }
    case 'in': {
      const { path } = tree;
      const wanted = new Set(tree.values.map((value) => identityOf(value)));
      const isWanted = onSomeValue(path, (value) => wanted.has(identityOf(value, path.ignoresCase)));
      return tree.orEmpty ? (record) => isWanted(record) || !someValue(record, path.keys, always) : isWanted;
    }
    case 'gt':
    case 'gte':
    case 'lt':
    case 'lte': {
      const { path, operator } = tree;
      const bound = rankOf(tree.value);
      return onSomeValue(path, (value) => relates(rankOf(value, path.ignoresCase), operator, bound));
    }
    case 'compare': {
      const { path, relation, other, ignoresCase, dayIn } = tree;
      const rankOfLeft = (value: unknown): Rank => {
        const rank = rankOf(value, ignoresCase);
        return dayIn && typeof rank === 'number' ? startOfDay(wallClockAt(rank, dayIn)) : rank;
      };
      return (record) =>
        someValue(record, path.keys, (left) =>
          someValue(record, other.keys, (right) =>
            relates(rankOfLeft(left), relation, rankOf(right, ignoresCase)),
          ),
        );
    }
    case 'contains':
    case 'startsWith':
    case 'containsDigits': {
      const has = TEXT_MATCHES[tree.operator];
      return onSomeValue(tree.path, (value) => typeof value === 'string' && has(value, tree.text));
    }
    case 'some':
      return onSomeValue(tree.path, compileCondition(tree.condition, follow));
    case 'refersTo':
    case 'referredBy':
      if (!follow) throw new TypeError('This condition follows a reference, so it needs "follow".');
      return follow(tree);
  }
}
