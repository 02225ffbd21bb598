import { type Condition, type Filter, type Row, type Search, valuesAt } from 'omnischema/store';
import { identityOf, rankOf } from './order.js';

type Test = (row: Row) => boolean;
type Rank = string | number;

const COMPARISONS = {
  gt: (value: Rank, bound: Rank) => value > bound,
  gte: (value: Rank, bound: Rank) => value >= bound,
  lt: (value: Rank, bound: Rank) => value < bound,
  lte: (value: Rank, bound: Rank) => value <= bound,
};

function conditionTest(condition: Condition): Test {
  const { path } = condition;
  if ('values' in condition) {
    const wanted = new Set(condition.values.map((value) => identityOf(value, path)));
    const isWanted = (value: unknown): boolean => wanted.has(identityOf(value, path));
    return (row) => {
      const values = valuesAt(row, path);
      const isIn = values.length === 0 ? condition.orEmpty : values.some(isWanted);
      return isIn === (condition.operator === 'in');
    };
  }
  const bound = rankOf(condition.value) as Rank;
  const holds = COMPARISONS[condition.operator];
  const fits = (value: unknown): boolean => {
    const rank = rankOf(identityOf(value, path));
    return typeof rank === typeof bound && holds(rank as Rank, bound);
  };
  return (row) => valuesAt(row, path).some(fits);
}

function searchTest({ terms, paths }: Search): Test {
  const patterns = terms.map((term) => new RegExp(term.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'), 'iu'));
  return (row) =>
    patterns.every((pattern) =>
      paths.some((path) =>
        valuesAt(row, path).some((text) => typeof text === 'string' && pattern.test(text)),
      ),
    );
}

export function rowsMatching(rows: Row[], { conditions, search }: Filter): Row[] {
  const tests = [...conditions.map(conditionTest), ...(search ? [searchTest(search)] : [])];
  return tests.reduce((remaining, test) => remaining.filter(test), rows);
}
