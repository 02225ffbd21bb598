import type { mongo } from 'mongoose';
import { type DataRecord, ValidationError } from 'omnischema';
import { type Condition, type Filter, type Path, type Table, valuesAt } from 'omnischema/store';
import { escapePattern, WITHOUT_CASE } from '../any-case.js';
import { storedPath, VALUE_TYPES } from '../indexes.js';
import { hasObjectIds, refersByObjectId, type StoredDocument, toStoredId } from './documents.js';

export type Documents = mongo.Collection<StoredDocument>;

/** More ids than this would make a filter too large. */
const MOST_IDS = 50_000;

export function isAddressable(key: string): boolean {
  return !/^(?:\$|$)|[.\0]/.test(key);
}

export function dottedPath(path: Path): string {
  if (path.keys.every(isAddressable)) return storedPath(path);
  const message =
    'MongoDB cannot sort on a name that holds a dot or begins with "$", nor find one in a list.';
  throw new ValidationError([{ path: [...path.keys], code: 'limit', message, params: { message } }]);
}

/** An expression can name any key, but sees into no list and uses no index. */
function expressionFor({ keys }: Path, condition: DataRecord): DataRecord {
  const value = keys.reduce<unknown>(
    (input, key) => ({ $getField: { field: { $literal: key }, input } }),
    '$$ROOT',
  );
  const comparisons = Object.entries(condition)
    .filter(([operator]) => operator !== '$type')
    .map(([operator, operand]) => ({ [operator]: [value, { $literal: operand }] }));
  return { $expr: { $and: [{ $gt: [value, null] }, ...comparisons] } };
}

/** Some value at the path meets the condition. */
function some(path: Path, condition: DataRecord): DataRecord {
  const needsExpression = !path.isMany && !path.keys.every(isAddressable);
  return needsExpression ? expressionFor(path, condition) : { [dottedPath(path)]: condition };
}

function noValueAt(path: Path): DataRecord {
  const isSimple = !path.isMany && path.keys.every(isAddressable);
  return isSimple ? { [dottedPath(path)]: null } : { $nor: [some(path, { $type: VALUE_TYPES })] };
}

/** Another program may have stored an ObjectId's text in its place. */
export function bothForms(id: unknown): unknown[] {
  const stored = toStoredId(id);
  return stored === id ? [id] : [stored, id];
}

function holdsObjectIds(table: Table, { keys, field }: Path): boolean {
  return keys.length === 1 && keys[0] === 'id' ? hasObjectIds(table) : refersByObjectId(field);
}

const COMPARISONS = {
  gt: (order: number) => order > 0,
  gte: (order: number) => order >= 0,
  lt: (order: number) => order < 0,
  lte: (order: number) => order <= 0,
};

/**
 * A collation would loosen every comparison of the query, and is needed to use the index. So the spellings that
 * match are looked up first, by themselves.
 */
async function matchInAnyCase(documents: Documents, condition: Condition): Promise<DataRecord> {
  const { path } = condition;
  const wanted = new Set('values' in condition ? condition.values : []);
  const fits = (text: string): boolean =>
    'values' in condition
      ? wanted.has(text)
      : COMPARISONS[condition.operator](
          Buffer.compare(Buffer.from(text), Buffer.from(String(condition.value))),
        );
  const candidates = documents.find(
    some(path, 'values' in condition ? { $in: condition.values } : { $type: 'string' }),
    {
      collation: WITHOUT_CASE,
      projection: path.keys.every(isAddressable) ? { [storedPath(path)]: 1 } : undefined,
    },
  );
  const spellings = new Set<unknown>();
  const ids: unknown[] = [];
  for await (const document of candidates) {
    const found = valuesAt(document, path).filter(
      (value) => typeof value === 'string' && fits(value.toLowerCase()),
    );
    for (const spelling of found) spellings.add(spelling);
    if (found.length > 0) ids.push(document._id);
  }
  return { ...some(path, { $in: [...spellings] }), ...(ids.length <= MOST_IDS && { _id: { $in: ids } }) };
}

function matchExactly(table: Table, condition: Condition): DataRecord {
  const { path } = condition;
  const isId = holdsObjectIds(table, path);
  if ('values' in condition)
    return some(path, { $in: isId ? condition.values.flatMap(bothForms) : condition.values });
  const { value } = condition;
  const operator = `$${condition.operator}`;
  if (!isId) return some(path, { [operator]: value });
  // The server compares an ObjectId only with another.
  if (toStoredId(value) === value && !path.isMany) {
    const comparison = { [operator]: [{ $toString: `$${dottedPath(path)}` }, { $literal: value }] };
    return { ...some(path, { $ne: null }), $expr: comparison };
  }
  return { $or: bothForms(value).map((bound) => some(path, { [operator]: bound })) };
}

/** A record without a `_version` counts as being at version 0. */
function takesMissingVersion(condition: Condition): boolean {
  if (condition.path.keys[0] !== '_version') return false;
  return 'values' in condition
    ? condition.values.includes(0)
    : COMPARISONS[condition.operator](-Number(condition.value));
}

async function toCondition(documents: Documents, table: Table, condition: Condition): Promise<DataRecord> {
  const { path, operator } = condition;
  const match = path.ignoresCase
    ? await matchInAnyCase(documents, condition)
    : matchExactly(table, condition);
  const orEmpty = ('orEmpty' in condition && condition.orEmpty) || takesMissingVersion(condition);
  const filter = orEmpty ? { $or: [match, noValueAt(path)] } : match;
  return operator === 'notIn' ? { $nor: [filter] } : filter;
}

/** Every value sits under an operator that takes it literally, so none can become an operator itself. */
export async function toFilter(
  documents: Documents,
  table: Table,
  { conditions, search }: Filter,
): Promise<DataRecord> {
  const parts = await Promise.all(conditions.map((condition) => toCondition(documents, table, condition)));
  for (const term of search?.terms ?? []) {
    const condition = { $regex: escapePattern(term), $options: 'i' };
    const paths = search?.paths.filter(({ keys }) => keys.every(isAddressable)) ?? [];
    parts.push(paths.length > 0 ? { $or: paths.map((path) => some(path, condition)) } : { _id: { $in: [] } });
  }
  return parts.length > 1 ? { $and: parts } : (parts[0] ?? {});
}
