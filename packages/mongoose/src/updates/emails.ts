import type { Query } from 'mongoose';
import { compileValue, type DataRecord, isPlainObject, type Schema } from 'omnischema';
import { itemOf } from 'omnischema/store';
import { anyCase, isEmail, WITHOUT_CASE } from '../any-case.js';
import { isUnresolved } from '../values/fields.js';
import { locate } from './target.js';

/** Updates that compare no text. */
const PLAIN_OPERATOR = /^(?!\$)|^\$(?:set|setOnInsert|unset|inc|mul|currentDate)$/;
const email = compileValue({ type: 'Email', required: true }).with({ convert: true });

function holdsText(value: unknown): boolean {
  const isContainer = isPlainObject(value) || Array.isArray(value);
  return isContainer ? Object.values(value).some(holdsText) : typeof value === 'string';
}

/** The addresses that a condition asks for, if it is an equality or a list on an Email field. */
function addressesIn(schema: Schema, key: string, condition: unknown): string[] | undefined {
  const { steps, rest } = locate(schema, key);
  const field = steps.at(-1)?.field;
  if (!field || isUnresolved(field) || field.name === 'id') return undefined;
  // A filter may lead through a list without naming a position.
  const item = itemOf(field);
  if (rest.length > 0) {
    const isRow = field.kind === 'list' && item.kind === 'object' && !item.isReference;
    return isRow ? addressesIn(item.schema, rest.join('.'), condition) : undefined;
  }
  const isLone = isPlainObject(condition) && Object.keys(condition).length === 1;
  const wanted = isLone ? (condition.$in ?? [condition.$eq]) : [condition];
  if (!isEmail(item) || !Array.isArray(wanted)) return undefined;
  const addresses = wanted.map((text) => email.safeParse(text).data);
  return addresses.every((address) => address !== undefined) ? addresses : undefined;
}

/**
 * Makes a query find an Email by any spelling. A collation uses the index, but applies to the whole query, so it
 * is taken only if no other text is compared.
 */
export function matchEmailsInAnyCase(query: Query<unknown, unknown>, schema: Schema): void {
  const filter: DataRecord = query.getFilter();
  const { collation, sort, arrayFilters } = query.getOptions();
  if (collation ?? query.model.schema.get('collation')) return;
  const conditions = Object.entries(filter).map(([key, condition]) => ({
    key,
    addresses: addressesIn(schema, key, condition),
  }));
  if (!conditions.some(({ addresses }) => addresses)) return;

  const comparesOtherText =
    conditions.some(({ key, addresses }) => !addresses && key !== '_type' && holdsText(filter[key])) ||
    !Object.keys(query.getUpdate() ?? {}).every((operator) => PLAIN_OPERATOR.test(operator));
  if (!comparesOtherText && !sort && !arrayFilters && (query as { op?: string }).op !== 'distinct') {
    query.collation(WITHOUT_CASE);
    return;
  }
  const rewritten = conditions.map(({ key, addresses }) => {
    const patterns = addresses?.map(anyCase);
    const condition = filter[key];
    // A list stays as trusted, or not, as it was given.
    const isList = isPlainObject(condition) && '$in' in condition;
    return [key, patterns ? (isList ? { ...condition, $in: patterns } : patterns[0]) : condition];
  });
  query.setQuery(Object.fromEntries(rewritten));
}
