import chunk from 'lodash/chunk.js';
import maxBy from 'lodash/maxBy.js';
import uniqBy from 'lodash/uniqBy.js';
import type { mongo } from 'mongoose';
import type { DataRecord } from 'omnischema';
import type { Condition, Filter, Query, Row, SortKey } from 'omnischema/store';
import { type StoredDocument, type TableAccess, toRow } from './documents.js';
import { toFilter } from './filters.js';
import { compareByCodePoint, hasObjectIds, isIdPath } from './ids.js';
import { conditionBytes } from './limits.js';
import { dottedPath } from './paths.js';

/** The server's first batch is otherwise 101 documents, and each further one costs a round trip. */
const BATCH_SIZE = 1_000_000;
/** A list of values that takes more than this is asked about in parts. */
const MAX_LIST_BYTES = 4 * 2 ** 20;
/** With the usual `{}`, the rows of a list named `toString` or `constructor` come back as bytes. */
const NO_RAW_FIELDS = Object.create(null) as DataRecord;

const TEXT_IDS = { _id: { $gte: '' } };
const OTHER_IDS = { _id: { $not: TEXT_IDS._id } };

type Membership = Extract<Condition, { values: unknown }>;

export function findDocuments(
  { collection, session }: TableAccess,
  filter: DataRecord,
  options?: mongo.FindOptions,
): Promise<StoredDocument[]> {
  return collection
    .find(filter, { session, batchSize: BATCH_SIZE, fieldsAsRaw: NO_RAW_FIELDS, ...options })
    .toArray();
}

async function exists(access: TableAccess, filter: DataRecord): Promise<boolean> {
  return (await findDocuments(access, filter, { limit: 1, projection: { _id: 1 } })).length > 0;
}

/** Filters that together match what the given one does, and whose lists each fit in a command. */
function split<Given extends Filter>(filter: Given, maySplit: (condition: Membership) => boolean): Given[] {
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

/** The server puts all text before all ObjectIds, so a page in the order of the ids' text is merged from both ranges. */
async function findAmongMixedIds(
  access: TableAccess,
  filter: DataRecord,
  { sort, offset = 0, limit }: Query,
): Promise<StoredDocument[]> {
  const direction = sort[0]?.descending ? -1 : 1;
  const inRange = (range: DataRecord, options: mongo.FindOptions): Promise<StoredDocument[]> =>
    findDocuments(access, { $and: [filter, range] }, { sort: { _id: direction }, ...options });
  const merge = (texts: StoredDocument[], others: StoredDocument[]): StoredDocument[] =>
    [...texts, ...others].toSorted(
      (one, other) => direction * compareByCodePoint(String(one._id), String(other._id)),
    );

  const firstIds = { limit: offset, projection: { _id: 1 } };
  const skipped =
    offset > 0 ? merge(await inRange(TEXT_IDS, firstIds), await inRange(OTHER_IDS, firstIds)) : [];
  const skippedTexts = skipped.slice(0, offset).filter(({ _id }) => typeof _id === 'string').length;
  return merge(
    await inRange(TEXT_IDS, { skip: skippedTexts, limit }),
    await inRange(OTHER_IDS, { skip: offset - skippedTexts, limit }),
  ).slice(0, limit);
}

async function findPage(access: TableAccess, query: Query): Promise<StoredDocument[]> {
  const { sort, offset, limit } = query;
  const filter = await toFilter(access, query);
  const order = new Map<string, 1 | -1>(
    sort.map(({ path, descending }) => [dottedPath(path), descending ? -1 : 1]),
  );
  const page = await findDocuments(access, filter, { sort: order, skip: offset, limit });
  if (sort.length !== 1 || !isIdPath((sort[0] as SortKey).path) || !hasObjectIds(access.table)) return page;

  // Text comes first, so the usual query shows by itself whether there is any.
  const showsText = !offset && !sort[0]?.descending;
  const hasText = showsText ? typeof page[0]?._id === 'string' : await exists(access, TEXT_IDS);
  return hasText && (await exists(access, OTHER_IDS)) ? findAmongMixedIds(access, filter, query) : page;
}

export async function findRows(access: TableAccess, query: Query): Promise<Row[]> {
  const parts = split(query, () => query.sort.length === 0 && !query.offset);
  const pages: StoredDocument[][] = [];
  for (const part of parts) pages.push(await findPage(access, part));
  const rows = pages.flatMap((page) => page.map((document) => toRow(access.table, document)));
  return parts.length > 1 ? uniqBy(rows, 'id').slice(0, query.limit) : rows;
}

export async function countRows(access: TableAccess, filter: Filter): Promise<number> {
  const { collection, session } = access;
  let count = 0;
  // Through a list, one record could match in several parts.
  for (const part of split(filter, ({ path }) => !path.isMany))
    count += await collection.countDocuments(await toFilter(access, part), { session });
  return count;
}
