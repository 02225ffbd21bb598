import {
  comparisonKey,
  compileValue,
  type DataRecord,
  type Field,
  getOwn,
  type ListField,
  type MapField,
  setOwn,
  type TupleField,
} from 'omnischema';
import { inside, type ValueRequest, refuse } from './request.js';
import { LEFT_OUT, make, makeIfPossible } from './value.js';

const MOST_ITEMS = 100_000;

/** How many items there must be, and how many there are to be if all goes well. */
function sizeOf(field: ListField | MapField, request: ValueRequest): { least: number; wanted: number } {
  const { minItems = 0, maxItems = Infinity } = field.validation;
  const least = Math.max(minItems, field.kind === 'list' && field.required === true ? 1 : 0);
  if (least > MOST_ITEMS) refuse(request, `a mock has at most ${MOST_ITEMS} items in a list or map.`);
  if (request.room < 1 && field.item.kind !== 'scalar') return { least, wanted: least };
  // A rule may want more items than are usual, or none.
  const spare = field.validation.rules.length > 0 ? Math.min(request.attempt, 20) : 0;
  const wanted = Math.max(least, spare > 0 ? 0 : 1) + request.job.faker.number.int(2 + spare);
  return { least, wanted: Math.min(wanted, maxItems) };
}

/** Values that differ as drafts may be one value once they are trimmed or transformed. */
function parsed(field: Field, value: unknown): unknown {
  const isChanged = field.trim ?? field.lowercase ?? field.uppercase ?? field.transform;
  return isChanged ? compileValue(field).safeParse(value).data : value;
}

/** What no two rows may share. A list of references is better without repeats even if it allows them. */
function rowKey({ item, validation: { uniqueItems } }: ListField): ((row: unknown) => string) | undefined {
  if (typeof uniqueItems === 'string' && item.kind === 'object') {
    const column = item.schema.getField(uniqueItems) as Field;
    return (row) =>
      comparisonKey(column, parsed(column, typeof row === 'object' && row ? getOwn(row, uniqueItems) : row));
  }
  const isVaried =
    uniqueItems || item.db.unique || (item.kind === 'object' ? item.isReference : item.kind === 'scalar');
  return isVaried ? (row) => comparisonKey(item, parsed(item, row)) : undefined;
}

export function makeList(field: ListField, request: ValueRequest): unknown[] {
  const { least, wanted } = sizeOf(field, request);
  const keyOf = rowKey(field);
  const keys = new Set<string>();
  const rows: unknown[] = [];
  for (let repeats = 0; rows.length < wanted; ) {
    const isNeeded = rows.length < least;
    const rowRequest = inside(request, field.item, rows.length, (request.room - 1) / wanted);
    const row = (isNeeded ? make : makeIfPossible)(
      repeats === 0 ? rowRequest : { ...rowRequest, attempt: request.attempt + repeats },
    );
    if (row === LEFT_OUT) break;
    const key = keyOf?.(row);
    const isRepeat = key !== undefined && keys.has(key);
    if (isRepeat && !isNeeded && repeats > 2) break;
    if (isRepeat && (!isNeeded || field.validation.uniqueItems)) {
      if (++repeats > 100 + 20 * least) refuse(request, `${least} different items were not found.`);
      continue;
    }
    if (key !== undefined) keys.add(key);
    rows.push(row);
    repeats = 0;
  }
  return rows;
}

export function makeMap(field: MapField, request: ValueRequest): DataRecord {
  const { least, wanted } = sizeOf(field, request);
  const map: DataRecord = {};
  for (let count = 0; count < wanted; count++) {
    const word = request.job.faker.lorem.word();
    const key = Object.hasOwn(map, word) ? `${word}${count}` : word;
    const item = (count < least ? make : makeIfPossible)(
      inside(request, field.item, key, (request.room - 1) / wanted),
    );
    if (item === LEFT_OUT) break;
    setOwn(map, key, item);
  }
  return map;
}

export function makeTuple({ members }: TupleField, request: ValueRequest): unknown[] {
  return members.map((member, index) =>
    make(inside(request, member, index, (request.room - 1) / members.length)),
  );
}
