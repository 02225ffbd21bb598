import chunk from 'lodash/chunk.js';
import maxBy from 'lodash/maxBy.js';
import uniqBy from 'lodash/uniqBy.js';
import type { mongo } from 'mongoose';
import type { DataRecord } from 'omnischema';
import { compareRanks, type Membership, rankOf, someValue } from 'omnischema/conditions';
import {
  afterCondition,
  type Joiner,
  type Row,
  RowOrder,
  type TreeFilter,
  type TreeQuery,
  type TreeSortKey,
} from 'omnischema/store';
import { allOf } from '../conditions/filter.js';
import { holdsObjectIds, isIdPath } from '../values/ids.js';
import { columnOf, isAddressable, storedKeys } from '../values/names.js';
import { batchesOf, readDocuments, type ReadOptions, type TableAccess } from './access.js';
import { type StoredDocument, toRow } from './documents.js';
import { Joins } from './joins.js';
import { conditionBytes } from './limits.js';
import { type IdForm, type IdForms, planOrder, SORT_VALUES, storedSortName } from './order.js';
import { budgetFor, pipelineOf, select, type Selection } from './selection.js';

/** A list of values that takes more than this is asked about in parts. */
const MAX_LIST_BYTES = 4 * 2 ** 20;
const STREAM_BATCH_SIZE = 1000;
const ALL_OBJECT_IDS: IdForms = new Map();
const NO_JOINS: Joiner = () => () => undefined;
const TEXT = { $gte: '' };

/** Filters that together match what the given one does, and whose lists each fit in a command. */
function split<Given extends TreeFilter>(
  filter: Given,
  maySplit: (condition: Membership) => boolean,
): Given[] {
  const lists = filter.conditions.filter(
    (condition): condition is Membership =>
      condition.operator === 'in' && !condition.orEmpty && condition.values.length > 1 && maySplit(condition),
  );
  const largest = maxBy(lists, conditionBytes);
  if (!largest || conditionBytes(largest) <= MAX_LIST_BYTES) return [filter];
  return chunk([...new Set(largest.values)], Math.ceil(largest.values.length / 2)).flatMap((values) => {
    const conditions = filter.conditions.map((each) => (each === largest ? { ...largest, values } : each));
    return split({ ...filter, conditions }, maySplit);
  });
}

/** The version of another program's record depends on all of it. */
function projectionOf({ table }: TableAccess, { fields, sort }: TreeQuery): DataRecord | undefined {
  if (!fields || table.schema.db.external) return undefined;
  const columns = table.kinds.flatMap((kind) => kind.fields.filter(({ name }) => fields.includes(name)));
  const keys = [
    '_version',
    '_type',
    ...columns.map((field) => columnOf(field, true)),
    ...idKeysOf(sort).flatMap(({ path }) => storedKeys(path).slice(0, 1)),
  ];
  const isNamed =
    keys.every(isAddressable) && fields.every((name) => columns.some((field) => field.name === name));
  return isNamed ? Object.fromEntries(keys.map((key) => [key, 1])) : undefined;
}

async function openCursor(
  access: TableAccess,
  { filter, stages }: Selection,
  query: TreeQuery,
  forms: IdForms,
  batchSize?: number,
): Promise<mongo.AbstractCursor<StoredDocument>> {
  const joins = new Joins(access, budgetFor());
  const { stages: computing, sort, after } = await planOrder(query.sort, query.after, forms, joins);
  const options = {
    skip: query.offset,
    limit: query.limit,
    projection: projectionOf(access, query),
    batchSize,
  };
  if (computing.length === 0)
    return readDocuments(
      access,
      { filter: after ? allOf([filter, after]) : filter, stages },
      { ...options, sort },
    );
  const ordering = [...computing, ...(after ? [{ $match: after }] : []), { $sort: sort }];
  return readDocuments(
    access,
    { filter, stages: [...stages, ...ordering] },
    { ...options, unset: SORT_VALUES },
  );
}

/** The keys that the server can sort only if they are all text or all ObjectIds. */
const idKeysOf = (sort: readonly TreeSortKey[]): TreeSortKey[] =>
  sort.filter((key) => holdsObjectIds(key.path) && storedSortName(key) !== undefined);

async function findIdForms(access: TableAccess, keys: readonly TreeSortKey[]): Promise<IdForms> {
  const forms = new Map<TreeSortKey, IdForm>();
  for (const key of keys) {
    const holds = (range: object): Promise<boolean> =>
      readDocuments(
        access,
        { filter: { [storedSortName(key) as string]: range } },
        { limit: 1, projection: { _id: 1 } },
      )
        .toArray()
        .then((found) => found.length > 0);
    if (await holds(TEXT)) forms.set(key, (await holds({ $type: 'objectId' })) ? 'mixed' : 'text');
  }
  return forms;
}

/** A page in the order of the ids' text, merged from the two ranges of their index. */
async function findAmongMixedIds(
  access: TableAccess,
  filter: DataRecord,
  query: TreeQuery,
): Promise<StoredDocument[]> {
  const { sort, after, offset = 0, limit } = query;
  const direction = sort[0]?.descending ? -1 : 1;
  const start = after ? [(await select(access, [afterCondition(sort, after)], budgetFor())).filter] : [];
  const inRange = (_id: object, options: ReadOptions): Promise<StoredDocument[]> =>
    readDocuments(
      access,
      { filter: allOf([filter, ...start, { _id }]) },
      { ...options, sort: new Map([['_id', direction]]) },
    ).toArray();
  const merge = (texts: StoredDocument[], others: StoredDocument[]): StoredDocument[] =>
    [...texts, ...others].toSorted(
      (one, other) => direction * compareRanks(rankOf(String(one._id)), rankOf(String(other._id))),
    );

  const firstIds = { limit: offset, projection: { _id: 1 } };
  const skipped =
    offset > 0 ? merge(await inRange(TEXT, firstIds), await inRange({ $not: TEXT }, firstIds)) : [];
  const skippedTexts = skipped.slice(0, offset).filter(({ _id }) => typeof _id === 'string').length;
  return merge(
    await inRange(TEXT, { skip: skippedTexts, limit }),
    await inRange({ $not: TEXT }, { skip: offset - skippedTexts, limit }),
  ).slice(0, limit);
}

/** It reads as if all ids were ObjectIds, as they mostly are, and reads again if they are not. */
async function findPage(access: TableAccess, query: TreeQuery): Promise<StoredDocument[]> {
  const { sort, after, offset, limit } = query;
  const selection = await select(access, query.conditions, budgetFor(limit));
  const read = async (forms: IdForms): Promise<StoredDocument[]> =>
    (await openCursor(access, selection, query, forms)).toArray();
  const idKeys = idKeysOf(sort);
  // Text comes first, so such a page shows by itself whether any bears on it.
  const showsText =
    !offset && idKeys.every(({ descending, path }) => !descending && (!after || isIdPath(path)));
  const isConcurrent = !showsText && !access.session;
  const [page, early] = await Promise.all([
    read(ALL_OBJECT_IDS),
    isConcurrent && findIdForms(access, idKeys),
  ]);
  const hasText = ({ path }: TreeSortKey): boolean =>
    someValue(page, storedKeys(path), (id) => typeof id === 'string');
  if (showsText && !idKeys.some(hasText)) return page;

  const forms = early || (await findIdForms(access, idKeys));
  const isMixed = [...forms.values()].includes('mixed');
  if (forms.size === 0 || (!isMixed && !after)) return page;
  const isByIdAlone = isMixed && sort.length === 1 && selection.stages.length === 0;
  return isByIdAlone ? findAmongMixedIds(access, selection.filter, query) : read(forms);
}

/** It asks for every match, in the order of the ids. */
function wantsAllById({ sort: [key], limit, offset, after }: TreeQuery): boolean {
  return (
    key !== undefined && isIdPath(key.path) && !key.via?.length && limit === undefined && !offset && !after
  );
}

export async function findRows(access: TableAccess, query: TreeQuery): Promise<Row[]> {
  // To spare itself that sort, the server would read the whole collection by `_id`, and not use the filter's index.
  if (wantsAllById(query)) {
    const rows = await findRows(access, { ...query, sort: [] });
    return new RowOrder(query.sort.slice(0, 1), NO_JOINS).sorted(rows);
  }
  const parts = split(query, () => query.sort.length === 0 && !query.offset);
  const pages: StoredDocument[][] = [];
  for (const part of parts) pages.push(await findPage(access, part));
  const rows = pages.flatMap((page) => page.map((document) => toRow(access.table, document)));
  return parts.length > 1 ? uniqBy(rows, 'id').slice(0, query.limit) : rows;
}

/** One cursor serves all batches, so the server sorts once. */
export async function* streamRows(access: TableAccess, query: TreeQuery): AsyncGenerator<Row[]> {
  const selection = await select(access, query.conditions, budgetFor(query.limit));
  const forms = await findIdForms(access, idKeysOf(query.sort));
  const cursor = await openCursor(access, selection, query, forms, STREAM_BATCH_SIZE);
  for await (const documents of batchesOf(cursor))
    yield documents.map((document) => toRow(access.table, document));
}

export async function countRows(access: TableAccess, filter: TreeFilter): Promise<number> {
  const { collection, session } = access;
  let count = 0;
  // Through a list, one record could match in several parts.
  for (const part of split(filter, ({ path }) => !path.isMany)) {
    const pipeline = [...pipelineOf(await select(access, part.conditions, budgetFor())), { $count: 'count' }];
    const [result] = await collection.aggregate<{ count: number }>(pipeline, { session }).toArray();
    count += result?.count ?? 0;
  }
  return count;
}
