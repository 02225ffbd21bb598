// Sorting, and the filter for the documents that come after a cursor.
import type { DataRecord } from 'omnischema';
import type { Ordering } from 'omnischema/conditions';
import type { TreeSortKey } from 'omnischema/store';
import { allOf, anyOf, dottedName } from '../conditions/filter.js';
import { folding } from '../conditions/text.js';
import { asInRow, ifText } from '../conditions/values.js';
import { boundForm, numberForms } from '../values/decimals.js';
import { declaredBsonType } from '../values/fields.js';
import { holdsObjectIds, objectIdComparison, toStoredId } from '../values/ids.js';
import type { Joins } from './joins.js';
import { LOOKED_UP } from './lookups.js';

/** The key under which a pipeline keeps the values that it sorts by. */
export const SORT_VALUES = '_omnischema_order';

/** What a collection holds at a path of ids. The server puts all text before all ObjectIds, so it cannot sort `mixed`. */
export type IdForm = 'objectId' | 'text' | 'mixed';
export type IdForms = ReadonlyMap<TreeSortKey, IdForm>;

export interface Order {
  /** What must come before the sort. With none, an index can give the order. */
  readonly stages: readonly DataRecord[];
  readonly sort: ReadonlyMap<string, 1 | -1>;
  readonly after: DataRecord | undefined;
}

interface NamedKey {
  readonly name: string;
  readonly descending: boolean;
  readonly isObjectId: boolean;
}

/** The name of a key whose stored values are in the order of the rows' values. */
export function storedSortName({ via, collate, path }: TreeSortKey): string | undefined {
  // A decimal may have more digits than the number that a cursor remembers of it.
  const isRounded = declaredBsonType(path.field) === 'decimal' && path.field.validation.scale === undefined;
  return via?.length || collate || isRounded || path.keys[0] === '_version' ? undefined : dottedName(path);
}

function beyond({ name, descending, isObjectId }: NamedKey, value: unknown): DataRecord[] {
  if (value === null) return descending ? [] : [{ [name]: { $ne: null } }];
  const operator: Ordering = descending ? 'lt' : 'gt';
  const bound = isObjectId
    ? objectIdComparison(operator, value as string)
    : { [`$${operator}`]: boundForm(operator, value) };
  // Text ids are let in, so that the page shows whether there are any, and no other query need ask.
  if (isObjectId && name === '_id' && !descending)
    return [{ _id: { $not: objectIdComparison('lte', value as string), $type: ['string', 'objectId'] } }];
  return descending && name !== '_id' ? [{ [name]: bound }, { [name]: null }] : [{ [name]: bound }];
}

function tied({ name, isObjectId }: NamedKey, value: unknown): DataRecord {
  if (typeof value === 'number') return { [name]: { $in: numberForms(value) } };
  return { [name]: { $eq: isObjectId ? toStoredId(value) : value } };
}

/** Each branch is one range of an index on the keys, and the server merges them in order. */
function afterFilter(keys: readonly NamedKey[], values: readonly unknown[]): DataRecord {
  const ties = keys.map((key, index) => tied(key, values[index]));
  return anyOf(
    keys.flatMap((key, index) =>
      beyond(key, values[index]).map((last) => allOf([...ties.slice(0, index), last])),
    ),
  );
}

export async function planOrder(
  sort: readonly TreeSortKey[],
  after: readonly unknown[] | undefined,
  forms: IdForms,
  joins: Joins,
): Promise<Order> {
  const computed: DataRecord = {};
  const keys: NamedKey[] = [];
  for (const [index, key] of sort.entries()) {
    const { path, descending } = key;
    const form = forms.get(key) ?? 'objectId';
    const stored = form === 'mixed' ? undefined : storedSortName(key);
    const name = stored ?? `${SORT_VALUES}.key${index}`;
    keys.push({
      name,
      descending,
      isObjectId: name === stored && holdsObjectIds(path) && form === 'objectId',
    });
    if (name === stored) continue;
    const value = asInRow(await joins.valueOf(key), path);
    computed[name] = key.collate ? ifText(value, folding().apply) : value;
  }
  return {
    stages:
      Object.keys(computed).length > 0 ? [...joins.stages, { $set: computed }, { $unset: LOOKED_UP }] : [],
    sort: new Map(keys.map(({ name, descending }) => [name, descending ? -1 : 1])),
    after: after && afterFilter(keys, after),
  };
}
