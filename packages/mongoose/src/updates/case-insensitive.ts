import { compileValue, type DataRecord, type Field, isPlainObject, type Schema } from 'omnischema';
import { codecOf, isCaseInsensitive, isEmbedded, itemOf } from 'omnischema/fields';
import { anyCase, WITHOUT_CASE } from '../any-case.js';
import { isUnresolved } from '../values/fields.js';
import type { AnyQuery } from './records.js';
import { locate } from './target.js';

/** Updates that compare no text. */
const PLAIN_OPERATOR = /^(?!\$)|^\$(?:set|setOnInsert|unset|inc|mul|currentDate)$/;
const CONNECTIVES = ['$and', '$or', '$nor'];

function holdsText(value: unknown): boolean {
  const isContainer = isPlainObject(value) || Array.isArray(value);
  return isContainer ? Object.values(value).some(holdsText) : typeof value === 'string';
}

/** The field at a key of a filter, if its text is compared without case. */
function caseInsensitiveFieldAt(schema: Schema, key: string): Field | undefined {
  const { steps, rest } = locate(schema, key);
  const field = steps.at(-1)?.field;
  if (!field || isUnresolved(field) || field.name === 'id') return undefined;
  // A filter may lead through a list without naming a position.
  const item = itemOf(field);
  if (rest.length === 0) return isCaseInsensitive(item) && !codecOf(item, 'stored') ? item : undefined;
  return field.kind === 'list' && isEmbedded(item)
    ? caseInsensitiveFieldAt(item.schema, rest.join('.'))
    : undefined;
}

/** A condition that compares with whole texts, rewritten to take them in any case. */
function inAnyCase(field: Field, condition: unknown): unknown {
  const [[operator, operand] = [], other] = Object.entries(
    isPlainObject(condition) ? condition : { $eq: condition },
  );
  const isList = operator === '$in' || operator === '$nin';
  if (other || !(isList || operator === '$eq' || operator === '$ne')) return undefined;
  const texts = isList ? [operand].flat() : [operand];
  if (!texts.every((text): text is string => typeof text === 'string' && text.trim() !== ''))
    return undefined;
  const { safeParse } = compileValue(field);
  const patterns = texts.map((text) => anyCase((safeParse(text, { convert: true }).data ?? text) as string));
  if (!isPlainObject(condition)) return patterns[0];
  // The rest is the symbol that says whether Mongoose trusts it.
  const { [operator]: _, ...trust } = condition;
  return { ...trust, [operator === '$eq' || operator === '$in' ? '$in' : '$nin']: patterns };
}

interface Survey {
  /** The filter with a pattern for each text that has no case. */
  readonly rewritten: DataRecord;
  readonly comparesCaseless: boolean;
  readonly comparesOtherText: boolean;
}

function survey(schema: Schema, filter: DataRecord): Survey {
  let comparesCaseless = false;
  let comparesOtherText = false;
  function rewrite(key: string, condition: unknown): unknown {
    if (CONNECTIVES.includes(key) && Array.isArray(condition) && condition.every(isPlainObject))
      return condition.map(rewriteAll);
    const field = caseInsensitiveFieldAt(schema, key);
    const loosened = field && inAnyCase(field, condition);
    if (loosened) comparesCaseless = true;
    else if (key !== '_type' && holdsText(condition)) comparesOtherText = true;
    return loosened ?? condition;
  }
  function rewriteAll(part: DataRecord): DataRecord {
    const conditions = Object.entries(part).map(([key, condition]) => [key, rewrite(key, condition)]);
    return { ...part, ...Object.fromEntries(conditions) };
  }
  const rewritten = rewriteAll(filter);
  return { rewritten, comparesCaseless, comparesOtherText };
}

function hasCollation(query: AnyQuery): boolean {
  return !!(query.getOptions().collation ?? query.model.schema.get('collation'));
}

/**
 * Makes a query find an Email, or other text that has no case, by any spelling. A collation uses the index, but
 * applies to the whole query, so it is taken only if no other text is compared.
 */
export function matchInAnyCase(query: AnyQuery, schema: Schema): void {
  if (hasCollation(query)) return;
  const { sort, arrayFilters } = query.getOptions();
  const { rewritten, comparesCaseless, comparesOtherText } = survey(schema, query.getFilter());
  if (!comparesCaseless) return;
  const isPlainUpdate = Object.keys(query.getUpdate() ?? {}).every((key) => PLAIN_OPERATOR.test(key));
  if (comparesOtherText || !isPlainUpdate || sort || arrayFilters || query.op === 'distinct')
    query.setQuery(rewritten);
  else query.collation(WITHOUT_CASE);
}

/** As `matchInAnyCase`, for a filter that may yet gain conditions on other text. */
export function matchByPattern(query: AnyQuery, schema: Schema): void {
  if (!hasCollation(query)) query.setQuery(survey(schema, query.getFilter()).rewritten);
}
