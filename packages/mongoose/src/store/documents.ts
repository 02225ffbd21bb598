// Rows as documents, and documents as rows.
import { createHash } from 'node:crypto';
import type { mongo } from 'mongoose';
import { type DataRecord, type Field, isPlainObject, type Schema, setOwn } from 'omnischema';
import { isOfType } from 'omnischema/conditions';
import { createValueMapper, isReference } from 'omnischema/fields';
import type { Row, Table } from 'omnischema/store';
import { mongoose } from '../peer.js';
import { fromDecimal, isDecimal, toDecimal } from '../values/decimals.js';
import { declaredBsonType } from '../values/fields.js';
import { fromStoredId, hasObjectIds, isStoredAsObjectId, toStoredId } from '../values/ids.js';
import { renameKeys, usesColumns } from '../values/names.js';

export type StoredDocument = DataRecord & { _id: mongo.ObjectId };

const { BSON, ObjectId } = mongoose.mongo;
const VERSION_BYTES = 6;

/** Unions are selected so that the walk stops there: an id inside one stays text, which is how its member is told. */
const retyped = createValueMapper(
  (field) => field.kind === 'union' || isReference(field) || declaredBsonType(field) !== undefined,
);
const textsAndNumbers = createValueMapper(
  (field) => field.kind === 'union' || isOfType(field, 'String') || isOfType(field, 'Number'),
);
const foreignlyTyped = new WeakSet<Schema>();

/** Whether a record of the table was read that holds a Decimal128 or an ObjectId in a plain number or text field. */
export const hasForeignTypes = ({ schema }: Table): boolean => foreignlyTyped.has(schema);

/** Copies all but the id, under either name. A loop is several times faster here than a rest pattern. */
function copyFields<Target extends DataRecord>(source: DataRecord, target: Target): Target {
  for (const key in source) {
    if (key === '__proto__') setOwn(target, key, source[key]);
    else if (key !== '_id' && key !== 'id') (target as DataRecord)[key] = source[key];
  }
  return target;
}

function toBson(value: unknown, field: Field): unknown {
  if (field.kind === 'union') return value;
  if (isStoredAsObjectId(field)) return toStoredId(value);
  return typeof value === 'number' && declaredBsonType(field) === 'decimal' ? toDecimal(value) : value;
}

function fromBson(value: unknown, field: Field): unknown {
  if (field.kind === 'union') return value;
  return isOfType(field, 'Number') ? fromDecimal(value) : fromStoredId(value);
}

/** A quick look, which spares most records the walk over all their fields. */
function holdsBsonValue(value: object): boolean {
  if (!Array.isArray(value) && !isPlainObject(value)) return value instanceof ObjectId || isDecimal(value);
  for (const member of Array.isArray(value) ? value : Object.values(value))
    if (typeof member === 'object' && member !== null && holdsBsonValue(member as object)) return true;
  return false;
}

/** Another program changes its records without counting, so their version is a digest of their content. */
export function contentVersion(document: DataRecord): number {
  return createHash('sha256').update(BSON.serialize(document)).digest().readUIntBE(0, VERSION_BYTES);
}

export function toDocument(table: Table, row: Row): StoredDocument {
  const { schema } = table;
  const copy = copyFields(row, { _id: hasObjectIds(table) ? toStoredId(row.id) : row.id } as StoredDocument);
  if (schema.db.external) delete copy._version;
  const document = retyped.map(schema.root, copy, toBson);
  return usesColumns(table) ? (renameKeys(schema, document, 'toColumns') as StoredDocument) : document;
}

export function toRow(table: Table, document: DataRecord): Row {
  const { schema } = table;
  const named = usesColumns(table) ? renameKeys(schema, document, 'toNames') : document;
  const copy = copyFields(named, { id: fromStoredId(document._id), _version: 0 } as Row);
  copy._version = schema.db.external ? contentVersion(document) : (copy._version ?? 0);
  const row = retyped.map(schema.root, copy, fromBson);
  if (!holdsBsonValue(row)) return row;
  const plain = textsAndNumbers.map(schema.root, row, fromBson);
  if (plain !== row) foreignlyTyped.add(schema);
  return plain;
}
