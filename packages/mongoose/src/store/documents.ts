import type { mongo } from 'mongoose';
import { type DataRecord, setOwn } from 'omnischema';
import { createValueMapper, isReference } from 'omnischema/fields';
import type { Row, Table } from 'omnischema/store';
import { fromStoredId, hasObjectIds, refersByObjectId, toStoredId } from './ids.js';

export type StoredDocument = DataRecord & { _id: mongo.ObjectId };

/** A table's collection, and the session of the transaction that uses it, if any. */
export interface TableAccess {
  readonly table: Table;
  readonly collection: mongo.Collection<StoredDocument>;
  readonly session: mongo.ClientSession | undefined;
}

/** Unions are selected so that the walk stops there: an id inside one stays text, which is how its member is told. */
const references = createValueMapper((field) => field.kind === 'union' || isReference(field));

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
  return references.map(table.schema.root, document as StoredDocument, (value, field) =>
    refersByObjectId(field) ? toStoredId(value) : value,
  );
}

export function toRow(table: Table, document: DataRecord): Row {
  const row = copyFields(document, { id: fromStoredId(document._id), _version: 0 } as Row);
  row._version ??= 0;
  return references.map(table.schema.root, row, (value, field) =>
    isReference(field) ? fromStoredId(value) : value,
  );
}
