import { compileValue, type DataRecord, isPlainObject, type Schema } from 'omnischema';
import { itemOf } from 'omnischema/store';
import { anyCase, isEmail, WITHOUT_CASE } from '../any-case.js';
import { isUnresolved } from '../values/fields.js';
import type { AnyQuery } from './records.js';
import { locate } from './target.js';

/** Updates that compare no text. */
const PLAIN_OPERATOR = /^(?!\$)|^\$(?:set|setOnInsert|unset|inc|mul|currentDate)$/;
const CONNECTIVES = ['$and', '$or', '$nor'];
const email = compileValue({ type: 'Email', required: true }).with({ convert: true });

function holdsText(value: unknown): boolean {
  const isContainer = isPlainObject(value) || Array.isArray(value);
  return isContainer ? Object.values(value).some(holdsText) : typeof value === 'string';
}

function isEmailPath(schema: Schema, key: string): boolean {
  const { steps, rest } = locate(schema, key);
  const field = steps.at(-1)?.field;
  if (!field || isUnresolved(field) || field.name === 'id') return false;
  // A filter may lead through a list without naming a position.
  const item = itemOf(field);
  if (rest.length === 0) return isEmail(item);
  const isRow = field.kind === 'list' && item.kind === 'object' && !item.isReference;
  return isRow && isEmailPath(item.schema, rest.join('.'));
}

/** A condition that compares with whole addresses, rewritten to take any spelling of them. */
function inAnyCase(condition: unknown): unknown {
  const [[operator, operand] = [], other] = Object.entries(
    isPlainObject(condition) ? condition : { $eq: condition },
  );
  const isList = operator === '$in' || operator === '$nin';
  if (other || !(isList || operator === '$eq' || operator === '$ne')) return undefined;
  const addresses = (isList ? [operand].flat() : [operand]).map((text) => email.safeParse(text).data);
  if (!addresses.every((address) => address !== undefined)) return undefined;
  const patterns = addresses.map(anyCase);
  if (!isPlainObject(condition)) return patterns[0];
  // The rest is the symbol that says whether Mongoose trusts it.
  const { [operator]: _, ...trust } = condition;
  return { ...trust, [operator === '$eq' || operator === '$in' ? '$in' : '$nin']: patterns };
}

interface Survey {
  /** The filter with a pattern for each address. */
  readonly rewritten: DataRecord;
  readonly comparesEmails: boolean;
  readonly comparesOtherText: boolean;
}

function survey(schema: Schema, filter: DataRecord): Survey {
  let comparesEmails = false;
  let comparesOtherText = false;
  function rewrite(key: string, condition: unknown): unknown {
    if (CONNECTIVES.includes(key) && Array.isArray(condition) && condition.every(isPlainObject))
      return condition.map(rewriteAll);
    const loosened = isEmailPath(schema, key) ? inAnyCase(condition) : undefined;
    if (loosened) comparesEmails = true;
    else if (key !== '_type' && holdsText(condition)) comparesOtherText = true;
    return loosened ?? condition;
  }
  function rewriteAll(part: DataRecord): DataRecord {
    const conditions = Object.entries(part).map(([key, condition]) => [key, rewrite(key, condition)]);
    return { ...part, ...Object.fromEntries(conditions) };
  }
  const rewritten = rewriteAll(filter);
  return { rewritten, comparesEmails, comparesOtherText };
}

function hasCollation(query: AnyQuery): boolean {
  return !!(query.getOptions().collation ?? query.model.schema.get('collation'));
}

/**
 * Makes a query find an Email by any spelling. A collation uses the index, but applies to the whole query, so it
 * is taken only if no other text is compared.
 */
export function matchEmailsInAnyCase(query: AnyQuery, schema: Schema): void {
  if (hasCollation(query)) return;
  const { sort, arrayFilters } = query.getOptions();
  const { rewritten, comparesEmails, comparesOtherText } = survey(schema, query.getFilter());
  if (!comparesEmails) return;
  const isPlainUpdate = Object.keys(query.getUpdate() ?? {}).every((key) => PLAIN_OPERATOR.test(key));
  if (comparesOtherText || !isPlainUpdate || sort || arrayFilters || query.op === 'distinct')
    query.setQuery(rewritten);
  else query.collation(WITHOUT_CASE);
}

/** As `matchEmailsInAnyCase`, for a filter that may yet gain conditions on other text. */
export function matchEmailsByPattern(query: AnyQuery, schema: Schema): void {
  if (!hasCollation(query)) query.setQuery(survey(schema, query.getFilter()).rewritten);
}
