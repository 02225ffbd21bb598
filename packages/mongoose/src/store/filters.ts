import type { DataRecord } from 'omnischema';
import { memoize } from 'omnischema/fields';
import type { Condition, Filter, Path, Search, Table } from 'omnischema/store';
import { escapePattern } from '../any-case.js';
import { describeIndex, storedPath, VALUE_TYPES } from '../indexes.js';
import { matchInAnyCase } from './case-insensitive.js';
import type { TableAccess } from './documents.js';
import { bothForms, holdsObjectIds, objectIdComparison } from './ids.js';
import { checkFilterSize } from './limits.js';
import { allOf, dottedPath, isAddressable, some } from './paths.js';

const HAS_VALUE = { $type: VALUE_TYPES };

function noValueAt(path: Path): DataRecord {
  const isSimple = !path.isMany && path.keys.every(isAddressable);
  return isSimple ? { [dottedPath(path)]: null } : { $nor: [some(path, HAS_VALUE)] };
}

/** The paths that a unique index admits by their BSON type. The server uses it only for a query that says the same. */
const pathsIndexedByType = memoize((table: Table) => {
  const filters = table.indexes.flatMap((index) =>
    Object.entries(describeIndex(index).partialFilterExpression ?? {}),
  );
  return new Set(filters.filter(([, filter]) => (filter as DataRecord).$type).map(([name]) => name));
});

function matchExactly(table: Table, condition: Condition): DataRecord {
  const { path } = condition;
  const isId = holdsObjectIds(table, path);
  if ('values' in condition) {
    const $in = isId ? condition.values.flatMap(bothForms) : condition.values;
    return some(path, { $in, ...(pathsIndexedByType(table).has(storedPath(path)) && HAS_VALUE) });
  }
  const { operator, value } = condition;
  const match = some(path, { [`$${operator}`]: value });
  return isId && typeof value === 'string'
    ? { $or: [match, some(path, objectIdComparison(operator, value))] }
    : match;
}

/** A record without a `_version` counts as being at version 0. */
function takesMissingVersion(condition: Condition): boolean {
  if (condition.path.keys[0] !== '_version') return false;
  if ('values' in condition) return condition.values.includes(0);
  const bound = Number(condition.value);
  return { gt: bound < 0, gte: bound <= 0, lt: bound > 0, lte: bound >= 0 }[condition.operator];
}

/** Adds what a condition says about missing values and negation to the filter for its values. */
function complete(condition: Condition, match: DataRecord): DataRecord {
  const orEmpty = ('orEmpty' in condition && condition.orEmpty) || takesMissingVersion(condition);
  const filter = orEmpty ? { $or: [match, noValueAt(condition.path)] } : match;
  return condition.operator === 'notIn' ? { $nor: [filter] } : filter;
}

function searchFilters({ terms, paths }: Search): DataRecord[] {
  const searchable = paths.filter(({ keys }) => keys.every(isAddressable));
  if (searchable.length === 0) return [{ _id: { $in: [] } }];
  return terms.map((term) => ({
    $or: searchable.map((path) => some(path, { $regex: escapePattern(term), $options: 'i' })),
  }));
}

/** Every value sits under an operator that takes it literally, so none can become an operator itself. */
export async function toFilter(access: TableAccess, filter: Filter): Promise<DataRecord> {
  checkFilterSize(filter);
  const parts: DataRecord[] = [];
  const equalities: DataRecord[] = [];
  for (const condition of filter.conditions.filter(({ path }) => !path.ignoresCase)) {
    const part = complete(condition, matchExactly(access.table, condition));
    parts.push(part);
    if (condition.operator === 'in') equalities.push(part);
  }
  // One at a time, as a transaction demands.
  for (const condition of filter.conditions.filter(({ path }) => path.ignoresCase))
    parts.push(complete(condition, await matchInAnyCase(access, condition, equalities)));
  return allOf(filter.search ? [...parts, ...searchFilters(filter.search)] : parts);
}
