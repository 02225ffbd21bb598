// A condition as an aggregation expression, which can say everything and uses no index.
import type { ConditionTree, Link, Path, TextMatch } from 'omnischema/conditions';
import { dayOf } from './days.js';
import { digitsPattern, foldingFor, lowerCasing, withOneSigma } from './text.js';
import { asInRow, hasValue, ifText, isOfBsonType, ROOT, someValueAt, type Start, valueAt } from './values.js';

type Follow<Target> = (link: Link<Path, Target>, start: Start) => unknown;

const comparable = (value: unknown, path: Path, ignoresCase = path.ignoresCase): unknown =>
  ignoresCase ? ifText(value, lowerCasing().apply) : asInRow(value, path);

const operandOf = (path: Path, operand: unknown): unknown =>
  path.ignoresCase && typeof operand === 'string' ? withOneSigma(operand) : operand;

/** The server orders values of different types too, which are unrelated here. */
function relates(left: unknown, relation: string, right: unknown): unknown {
  const typeOf = (value: string): unknown => ({ $cond: [{ $isNumber: value }, 'number', { $type: value }] });
  const tests = [
    hasValue('$$left'),
    { [`$${relation}`]: ['$$left', '$$right'] },
    { $eq: [typeOf('$$left'), typeOf('$$right')] },
  ];
  return { $let: { vars: { left, right }, in: { $and: tests } } };
}

function textTest({ operator, text }: TextMatch): (value: unknown) => unknown {
  if (operator === 'containsDigits')
    return (input) => ({ $regexMatch: { input, regex: digitsPattern(text) } });
  const { apply } = foldingFor(text);
  return (value) => ({
    [operator === 'startsWith' ? '$eq' : '$gte']: [{ $indexOfBytes: [apply(value), { $literal: text }] }, 0],
  });
}

/** Every operand is a `$literal`, so none can become a path or an operator. */
export function toExpression<Target>(
  condition: ConditionTree<Path, Target>,
  follow?: Follow<Target>,
  start: Start = ROOT,
): unknown {
  switch (condition.operator) {
    case 'and':
    case 'or':
      return {
        [`$${condition.operator}`]: condition.conditions.map((part) => toExpression(part, follow, start)),
      };
    case 'not':
      return { $not: [toExpression(condition.condition, follow, start)] };
    case 'in': {
      const { path, values, orEmpty } = condition;
      const operands = { $literal: values.map((value) => operandOf(path, value)) };
      const isAmong =
        values.length > 0 &&
        someValueAt(start, path, (value) => ({ $in: [comparable(value, path), operands] }));
      return { $or: [isAmong, orEmpty && { $not: [someValueAt(start, path, hasValue)] }] };
    }
    case 'gt':
    case 'gte':
    case 'lt':
    case 'lte': {
      const { path, operator } = condition;
      const bound = { $literal: operandOf(path, condition.value) };
      return someValueAt(start, path, (value) => relates(comparable(value, path), operator, bound));
    }
    case 'compare': {
      const side = (at: Path): unknown => comparable(valueAt(start, at), at, condition.ignoresCase);
      const { path, relation, other, dayIn } = condition;
      return relates(dayIn === undefined ? side(path) : dayOf(side(path), dayIn), relation, side(other));
    }
    case 'contains':
    case 'startsWith':
    case 'containsDigits': {
      const { path } = condition;
      const test = textTest(condition);
      return someValueAt(start, path, (stored) => {
        const value = asInRow(stored, path);
        return { $cond: [isOfBsonType(value, 'string'), test(value), false] };
      });
    }
    case 'some':
      return someValueAt(start, condition.path, (value) => ({
        $and: [hasValue(value), toExpression(condition.condition, follow, { value, isDocument: false })],
      }));
    case 'refersTo':
    case 'referredBy':
      if (!follow) throw new TypeError('This condition follows a reference, which an expression cannot.');
      return follow(condition, start);
  }
}
