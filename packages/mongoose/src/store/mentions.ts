import type { DataRecord } from 'omnischema';
import type { Id } from 'omnischema/store';
import { bothForms } from './ids.js';
import { valueExpression } from './paths.js';

/** An expression cannot recurse. A document that goes deeper than this is taken, for the store to sift. */
const SEARCHED_LEVELS = 12;

function contains(value: unknown, ids: readonly unknown[], levels: number): unknown {
  const isList = { $isArray: [value] };
  const members = {
    $cond: [isList, value, { $let: { vars: { entries: { $objectToArray: value } }, in: '$$entries.v' } }],
  };
  return {
    $cond: [
      { $in: [{ $type: value }, ['object', 'array']] },
      levels === 0 || {
        $anyElementTrue: [{ $map: { input: members, in: contains('$$this', ids, levels - 1) } }],
      },
      { $in: [value, { $literal: ids }] },
    ],
  };
}

/** A filter for at least the documents that hold an id anywhere inside the fields. The server reads each once. */
export function mentionFilter(fields: readonly string[], id: Id): DataRecord {
  const ids = bothForms(id);
  return { $expr: { $or: fields.map((name) => contains(valueExpression([name]), ids, SEARCHED_LEVELS)) } };
}
