// Conditions on the items of JSON lists, as PostgreSQL's JSON paths: a check may have no subquery. In lax mode a path
// steps through lists as the tree's paths do, and `exists` makes each test two-valued.
import type { Path, TreeCondition } from 'omnischema/store';
import { toJson } from '../values/json.js';
import { findUnstorable } from '../values/unstorable.js';

const SIGNS = { eq: '==', gt: '>', gte: '>=', lt: '<', lte: '<=' };

const constant = (truth: boolean): string => (truth ? '1 == 1' : '1 == 0');
const stepsOf = ({ keys }: Path): string => keys.map((key) => `.${JSON.stringify(key)}`).join('');

/**
 * @param start The SQL/JSON path of the record, or item, at which the tree's paths start.
 * @param assume Stands for a test that JSON paths cannot make.
 */
export function jsonPredicate(
  tree: TreeCondition,
  start: string,
  assume: (truth: boolean) => boolean,
  truth: boolean,
): string {
  const some = (path: Path, test: string): string =>
    `exists(${start}${stepsOf(path)} ? (@ != null && (${test})))`;
  const operand = ({ field }: Path, value: unknown): string => JSON.stringify(toJson(field, value));
  const unknown = (): string => constant(assume(truth));
  switch (tree.operator) {
    case 'and':
    case 'or': {
      const parts = tree.conditions.map((part) => `(${jsonPredicate(part, start, assume, truth)})`);
      return parts.join(tree.operator === 'and' ? ' && ' : ' || ') || constant(tree.operator === 'and');
    }
    case 'not':
      return `!(${jsonPredicate(tree.condition, start, assume, !truth)})`;
    case 'in': {
      const { path, values, orEmpty } = tree;
      if (path.ignoresCase && values.length > 0) return unknown();
      const equals = values
        .filter((value) => !findUnstorable(value, 'postgres'))
        .map((value) => `@ == ${operand(path, value)}`);
      const tests = [
        ...(equals.length > 0 ? [some(path, equals.join(' || '))] : []),
        ...(orEmpty ? [`!${some(path, constant(true))}`] : []),
      ];
      return tests.join(' || ') || constant(false);
    }
    case 'gt':
    case 'gte':
    case 'lt':
    case 'lte': {
      const { path, operator, value } = tree;
      if (path.ignoresCase || findUnstorable(value, 'postgres')) return unknown();
      return some(path, `@ ${SIGNS[operator]} ${operand(path, value)}`);
    }
    case 'compare': {
      if (tree.ignoresCase) return unknown();
      const [left, right] = [tree.path, tree.other].map((path) => `@${stepsOf(path)}`);
      return `exists(${start} ? (${left} != null && ${left} ${SIGNS[tree.relation]} ${right}))`;
    }
    case 'some':
      return some(tree.path, jsonPredicate(tree.condition, '@', assume, truth));
    default:
      return unknown();
  }
}
