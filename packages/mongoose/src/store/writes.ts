// Replacing and removing a record, as long as it is as it was read.
import type { DataRecord } from 'omnischema';
import type { Row } from 'omnischema/store';
import { mongoose } from '../peer.js';
import { bothForms, hasObjectIds } from '../values/ids.js';
import { NO_RAW_FIELDS, readDocuments, type TableAccess } from './access.js';
import { changesBetween } from './changes.js';
import { contentVersion, hasForeignTypes, toDocument } from './documents.js';
import { withTypesOf } from './foreign-types.js';
import { MAX_BYTES } from './limits.js';

/** The record, as long as no store has changed it. */
function unchanged({ table }: TableAccess, { id, _version }: Row): DataRecord {
  const _id = { $in: hasObjectIds(table) ? bothForms(id) : [id] };
  return table.schema.db.external
    ? { _id }
    : { _id, _version: { $in: _version === 0 ? [0, null] : [_version] } };
}

async function readUnchanged(access: TableAccess, previous: Row): Promise<DataRecord | undefined> {
  const [stored] = await readDocuments(
    access,
    { filter: unchanged(access, previous) },
    { limit: 1 },
  ).toArray();
  const isOutdated =
    stored && access.table.schema.db.external && contentVersion(stored) !== previous._version;
  return isOutdated ? undefined : stored;
}

/**
 * Writes to a record without `_version` on the condition that all of it is as it was. JavaScript does not keep every
 * document exactly, as it moves numeric keys to the front. So if the condition fails on an unchanged one, it is dropped.
 */
async function writeIfIdentical(
  access: TableAccess,
  previous: Row,
  write: (stored: DataRecord, guard: DataRecord) => Promise<boolean>,
): Promise<boolean> {
  const stored = await readUnchanged(access, previous);
  if (!stored) return false;
  const fitsBesideUpdate = mongoose.mongo.BSON.calculateObjectSize(stored) < MAX_BYTES / 4;
  if (fitsBesideUpdate && (await write(stored, { $expr: { $eq: ['$$ROOT', { $literal: stored }] } })))
    return true;
  return (await readUnchanged(access, previous)) !== undefined && write(stored, {});
}

/** The filter and the update, or else the replacement. `stored` is the document whose BSON types must stay. */
function planWrite(
  access: TableAccess,
  previous: Row,
  next: Row,
  stored?: DataRecord,
): { filter: DataRecord; update?: DataRecord; replacement: DataRecord } {
  const retype = stored ? withTypesOf(stored) : (document: DataRecord): DataRecord => document;
  const { _id, ...replacement } = retype(toDocument(access.table, next));
  const changes = changesBetween(retype(toDocument(access.table, previous)), { _id, ...replacement });
  return {
    filter: { ...changes?.expected, ...unchanged(access, previous) },
    update: changes && { $set: changes.$set, $unset: changes.$unset },
    replacement,
  };
}

function replaceExternal(access: TableAccess, previous: Row, next: Row): Promise<boolean> {
  const { collection, session } = access;
  const options = { session, returnDocument: 'after', fieldsAsRaw: NO_RAW_FIELDS } as const;
  return writeIfIdentical(access, previous, async (stored, guard) => {
    const { filter, update, replacement } = planWrite(access, previous, next, stored);
    // Mongoose saves a row by its position unless `__v` says that the list has been rewritten.
    const movesRows =
      Object.entries(update?.$set ?? {}).some(
        ([key, value]) => Array.isArray(value) || key.endsWith('._id'),
      ) && typeof stored.__v === 'number';
    const written = await (update
      ? collection.findOneAndUpdate(
          { ...filter, ...guard },
          { ...update, ...(movesRows && { $inc: { __v: 1 } }) } as never,
          options,
        )
      : collection.findOneAndReplace({ ...filter, ...guard }, replacement, options));
    if (written) next._version = contentVersion(written);
    return written !== null;
  });
}

export async function replaceRow(access: TableAccess, previous: Row, next: Row): Promise<boolean> {
  const { table, collection, session } = access;
  if (table.schema.db.external) return replaceExternal(access, previous, next);
  const stored = hasForeignTypes(table) ? await readUnchanged(access, previous) : undefined;
  const { filter, update, replacement } = planWrite(access, previous, next, stored);
  const writing = update
    ? collection.updateOne(filter, update, { session })
    : collection.replaceOne(filter, replacement, { session });
  return (await writing).matchedCount === 1;
}

export function removeRow(access: TableAccess, previous: Row): Promise<boolean> {
  const { table, collection, session } = access;
  const remove = async (guard?: DataRecord): Promise<boolean> =>
    (await collection.deleteOne({ ...unchanged(access, previous), ...guard }, { session })).deletedCount ===
    1;
  return table.schema.db.external
    ? writeIfIdentical(access, previous, (_, guard) => remove(guard))
    : remove();
}
