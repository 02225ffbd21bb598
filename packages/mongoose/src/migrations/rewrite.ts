// Documents are changed where they are. Each gets a mark in the same write, so that no run changes it again.
import { isDeepStrictEqual } from 'node:util';
import type { mongo } from 'mongoose';
import { type DataRecord, getOwn, setOwn } from 'omnischema';
import {
  createRecordMigrator,
  type MigrationJob,
  refuseViolations,
  type TablePlan,
} from 'omnischema/migrations';
import type { Row, Table } from 'omnischema/store';
import { batchesOf, NO_RAW_FIELDS } from '../store/access.js';
import { changesBetween } from '../store/changes.js';
import { type StoredDocument, toDocument, toRow } from '../store/documents.js';
import { checkRow } from '../store/limits.js';
import { withStoredTypes } from './bson-types.js';
import type { Lease } from './lease.js';

type Collection = mongo.Collection<StoredDocument>;
type Write = mongo.AnyBulkWriteOperation<StoredDocument>;

const MARK = '_omnischema_migrated';
const MARKED = { [MARK]: true };
const UNMARKED = { [MARK]: { $exists: false } };
const DOCUMENTS_AT_ONCE = 1000;
const MOST_SWEEPS = 10;

function documentsIn(collection: Collection, filter: DataRecord): AsyncGenerator<StoredDocument[]> {
  const options = { sort: { _id: 1 }, batchSize: DOCUMENTS_AT_ONCE, fieldsAsRaw: NO_RAW_FIELDS } as const;
  return batchesOf(collection.find(filter, options));
}

export async function* rowsIn(
  collection: Collection,
  table: Table,
  filter: DataRecord = {},
): AsyncIterable<readonly Row[]> {
  for await (const documents of documentsIn(collection, filter))
    yield documents.map((document) => toRow(table, document));
}

/** Keys whose values stay keep their exact BSON. The write misses a document that has changed since it was read. */
function writeFor(plan: TablePlan, stored: StoredDocument, row: Row, migrated: Row): Write | undefined {
  const [old, next] = [toDocument(plan.before, row), toDocument(plan.after, migrated)];
  const keys = [...new Set([...Object.keys(old), ...Object.keys(next)])].filter(
    (key) => key !== '_id' && !isDeepStrictEqual(getOwn(old, key), getOwn(next, key)),
  );
  if (keys.length === 0) return undefined;
  const typed = toDocument(plan.after, withStoredTypes(plan, stored, migrated));
  const replacement: DataRecord = { ...stored, ...MARKED };
  for (const key of keys) {
    if (Object.hasOwn(next, key)) setOwn(replacement, key, typed[key]);
    else delete replacement[key];
  }
  const changes = changesBetween(stored, replacement);
  const filter = {
    ...changes?.expected,
    _id: { $eq: stored._id },
    _version: stored._version ?? null,
    ...UNMARKED,
  };
  if (!changes) return { replaceOne: { filter, replacement } };
  return { updateOne: { filter, update: { $set: changes.$set, $unset: changes.$unset as never } } };
}

/** False if others changed some documents between their reading and their writing. */
async function sweep(
  collection: Collection,
  plan: TablePlan,
  { onProgress }: MigrationJob,
  lease: Lease,
): Promise<boolean> {
  const { before, after } = plan;
  const migrator = await createRecordMigrator(plan, {
    check: (row) => checkRow(after, row),
    read: () => rowsIn(collection, before, UNMARKED),
    readMigrated: () => rowsIn(collection, after, MARKED),
  });
  const migrate = (stored: StoredDocument, row: Row): Write | undefined => {
    if (migrator.isDropped(row)) return { deleteOne: { filter: { _id: { $eq: stored._id } } } };
    const next = migrator.migrate(row);
    return next && writeFor(plan, stored, row, next);
  };
  const total = await collection.countDocuments(UNMARKED);
  let [done, missed] = [0, 0];
  for await (const documents of documentsIn(collection, UNMARKED)) {
    const writes = documents.flatMap((stored) => migrate(stored, toRow(before, stored)) ?? []);
    if (writes.length > 0) {
      await lease.renew();
      const { matchedCount, deletedCount } = await collection.bulkWrite(writes, { ordered: false });
      missed += writes.length - matchedCount - deletedCount;
    }
    onProgress({ phase: 'writes', table: after.name, done: (done += documents.length), total });
  }
  refuseViolations(
    migrator.violations,
    'The file is partly done, as these records break the new schemas. Mend them or the transform, and run it again:',
  );
  return missed === 0;
}

export async function rewrite(
  collection: Collection,
  plan: TablePlan,
  job: MigrationJob,
  lease: Lease,
): Promise<void> {
  for (let count = 0; count < MOST_SWEEPS; count++) if (await sweep(collection, plan, job, lease)) return;
  throw new Error(
    `The file is partly done, as another program keeps changing ${plan.after.name}. Stop it, and run the file again.`,
  );
}

export async function removeMarks(collection: Collection): Promise<void> {
  await collection.updateMany(MARKED, { $unset: { [MARK]: 1 } });
}
