import { createIssue, type DataRecord, isPlainObject, type Schema, ValidationError } from 'omnischema';
import { isReference, isStored, itemOf } from 'omnischema/fields';
import type { FindOptions, Where } from 'omnischema/store';

/** Paths and their values, or the operators `$eq`, `$ne`, `$gt`, `$gte`, `$lt`, `$lte`, `$in` and `$exists`. */
export type Query = Readonly<Record<string, unknown>>;

export interface QueryOptions {
  /** `true`, the default, fills the document's own references. A list names the paths to fill. */
  readonly populate?: boolean | readonly string[];
  /** Such as `'-age'` or `['-age', 'lastName']`. */
  readonly sort?: string | readonly string[];
  readonly limit?: number;
  readonly skip?: number;
}

const OPERATORS = ['$ne', '$gt', '$gte', '$lt', '$lte', '$in'];

export function refuse(path: string[], message: string): never {
  throw new ValidationError([createIssue({ label: 'Query' }, 'unknown', path, { message })]);
}

function readOperators(name: string, given: DataRecord): DataRecord {
  const operators: DataRecord = {};
  for (const [operator, operand] of Object.entries(given)) {
    let entry: [string, unknown] | undefined;
    if (OPERATORS.includes(operator)) entry = [operator.slice(1), operand];
    if (operator === '$eq') entry = ['in', [operand]];
    if (operator === '$exists') entry = operand ? ['ne', null] : ['in', [null]];
    if (!entry) refuse([name, operator], `The operators are $eq, ${OPERATORS.join(', ')} and $exists.`);
    if (entry[0] in operators) refuse([name, operator], 'It cannot be combined with the operator before it.');
    operators[entry[0]] = entry[1];
  }
  return operators;
}

function hasOperators(value: unknown): value is DataRecord {
  return isPlainObject(value) && !('_id' in value || 'id' in value);
}

export function toWhere(query: Query | null = {}): Where {
  if (!isPlainObject(query ?? {})) refuse([], 'A query is an object, such as { _id: id }.');
  return Object.fromEntries(
    Object.entries(query ?? {}).map(([name, value]) => {
      if (name.startsWith('$')) refuse([name], 'A query holds paths only, and all of them must match.');
      return [name === '_id' ? 'id' : name, hasOperators(value) ? readOperators(name, value) : value];
    }),
  );
}

/** The values that any match of the query has. */
export function equalitiesOf(query: Query | null = {}): DataRecord {
  return Object.fromEntries(Object.entries(query ?? {}).filter(([, value]) => !hasOperators(value)));
}

function toPopulate(schema: Schema, populate: QueryOptions['populate'] = true): readonly string[] {
  if (typeof populate !== 'boolean') return populate;
  const references = schema.fields.filter((field) => isStored(field) && isReference(itemOf(field)));
  return populate ? references.map(({ name }) => name) : [];
}

export function toFindOptions(
  schema: Schema,
  query: Query | undefined,
  options: QueryOptions,
): FindOptions<string> {
  const { populate, sort = [], limit, skip, ...others } = options;
  for (const stray of Object.keys(others)) refuse([stray], 'The options are populate, sort, limit and skip.');
  return {
    where: toWhere(query),
    populate: toPopulate(schema, populate),
    sort: [sort].flat().map((name) => (name === '_id' || name === '-_id' ? name.replace('_', '') : name)),
    // As in MongoDB and NeDB, a limit of 0 is none.
    limit: limit === 0 ? undefined : limit,
    offset: skip,
  };
}
