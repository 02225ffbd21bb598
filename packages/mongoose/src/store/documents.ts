import type { mongo } from 'mongoose';
import { type DataRecord, type Field, setOwn } from 'omnischema';
import { isReference, type Row, type Table } from 'omnischema/store';
import { mongoose } from '../peer.js';
import { createMapping } from '../values/mapping.js';
import { targetIdField } from '../values/stored.js';

const { ObjectId } = mongoose.mongo;
/** Only these come back from an ObjectId exactly as they went in. */
const OBJECT_ID_TEXT = /^[\da-f]{24}$/;

export type StoredDocument = DataRecord & { _id: mongo.ObjectId };

/** An id that no schema declares is stored as an ObjectId if it can be. */
export function toStoredId(id: unknown): unknown {
  return typeof id === 'string' && OBJECT_ID_TEXT.test(id) ? new ObjectId(id) : id;
}

function fromStoredId(id: unknown): unknown {
  return id instanceof ObjectId ? id.toHexString() : id;
}

export function refersByObjectId(field: Field): boolean {
  return isReference(field) && targetIdField(field) === undefined;
}

export function hasObjectIds({ schema }: Table): boolean {
  return schema.getField('id') === undefined;
}

const toObjectIds = createMapping((field) => (refersByObjectId(field) ? toStoredId : undefined));
const fromObjectIds = createMapping((field) => (isReference(field) ? fromStoredId : undefined));

/** Copies all but the id, under either name. A loop is several times faster here than a rest pattern. */
function copyFields<Target extends DataRecord>(source: DataRecord, target: Target): Target {
  for (const key in source) {
    if (key === '__proto__') setOwn(target, key, source[key]);
    else if (key !== '_id' && key !== 'id') (target as DataRecord)[key] = source[key];
  }
  return target;
}

export function toDocument(table: Table, row: Row): StoredDocument {
  const document = copyFields(row, { _id: hasObjectIds(table) ? toStoredId(row.id) : row.id });
  return toObjectIds.apply(table.schema, document) as StoredDocument;
}

export function toRow(table: Table, document: DataRecord): Row {
  const row = copyFields(document, { id: fromStoredId(document._id), _version: 0 } as Row);
  row._version ??= 0;
  return fromObjectIds.apply(table.schema, row) as Row;
}
