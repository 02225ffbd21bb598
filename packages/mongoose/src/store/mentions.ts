import type { DataRecord } from 'omnischema';
import type { Id, Table } from 'omnischema/store';
import { fieldExpression } from '../conditions/values.js';
import { bothForms } from '../values/ids.js';
import { columnOf } from '../values/names.js';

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
export function mentionFilter({ kinds }: Table, names: readonly string[], id: Id): DataRecord {
  const ids = bothForms(id);
  const fields = kinds.flatMap((kind) => kind.fields.filter(({ name }) => names.includes(name)));
  const keys = new Set([...names, ...fields.map((field) => columnOf(field, true))]);
  return { $expr: { $or: [...keys].map((key) => contains(fieldExpression(key), ids, SEARCHED_LEVELS)) } };
}
