import { type DataRecord, type Field, getOwn, isPlainObject, type Schema, setOwn } from 'omnischema';
import { childField, DEPTH_CEILING, isReference, isStored, itemOf, memoize } from 'omnischema/fields';
import { mongoose } from '../peer.js';
import { declaredBsonType } from '../values/fields.js';
import { columnOf } from '../values/names.js';
import { type Accessor, pathOptionsOf } from '../values/types.js';
import { asideOf } from './input.js';
import { isDocument, type OwnDocument, sourceOf } from './source.js';

const READ_AS_TEXT = new Set(['Decimal128', 'Double', 'Int32', 'Long', 'Binary']);

/** A number or a Uuid that a rule stores in one of BSON's own types is read back from its text. */
function plainScalar(field: Field & { kind: 'scalar' }, value: object): unknown {
  const { _bsontype = '' } = value as { _bsontype?: string };
  const isText =
    READ_AS_TEXT.has(_bsontype) || (_bsontype === 'ObjectId' && declaredBsonType(field) === 'objectId');
  return isText && ['Number', 'String'].includes(field.type.jsType) ? (value as Date).toString() : value;
}

function plainReference(value: object): unknown {
  if (isDocument(value)) return value._doc._id;
  const id = getOwn(value, '_id');
  return id instanceof mongoose.Types.ObjectId ? id : value;
}

/** A Mongoose array is a proxy, which is slow and applies getters. */
export function itemsOf(list: unknown[]): unknown[] {
  return (list as { __array?: unknown[] }).__array ?? list;
}

/** What undoes the `set` of a codec or a rule, for a scalar or the items of a list. */
function getterOf(field: Field): Accessor | undefined {
  const item = itemOf(field);
  return item.kind === 'scalar' ? (pathOptionsOf(item).get as Accessor | undefined) : undefined;
}

/** A value as the core takes it: subdocuments become plain records, and referenced documents their ids. */
export function plainValue(field: Field, value: unknown, open?: Set<unknown>): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (field.kind === 'scalar') return plainScalar(field, value);
  if (field.kind === 'list' && !Array.isArray(value)) return plainValue(field.item, value, open);
  if (isReference(field)) return plainReference(value);
  if (isDocument(value))
    return value.$omniSchema ? recordOf(value) : value.toObject({ depopulate: true, minimize: false });

  const get = Array.isArray(value) && itemsOf(value) !== value && getterOf(field);
  if (get) return itemsOf(value).map((item) => get(item));

  const isContainer = Array.isArray(value) || isPlainObject(value);
  if (!isContainer || open?.has(value) || (open?.size ?? 0) > DEPTH_CEILING) return value;
  const within = (open ?? new Set()).add(value);
  const convert = (key: string, member: unknown): unknown => {
    const inner = field.kind === 'union' ? undefined : childField(field, key, value);
    return inner ? plainValue(inner, member, within) : member;
  };
  const copy = Array.isArray(value)
    ? Array.from(itemsOf(value), (item, index) => convert(`${index}`, item))
    : Object.fromEntries(Object.entries(value).map(([key, member]) => [key, convert(key, member)]));
  within.delete(value);
  return copy;
}

interface Slot {
  readonly field: Field;
  readonly key: string;
  readonly isReference: boolean;
  readonly get: Accessor | undefined;
}

const slotsKeyedBy = (isOutermost: boolean): ((schema: Schema) => Slot[]) =>
  memoize(({ fields }: Schema) =>
    fields.filter(isStored).map((field) => ({
      field,
      key: columnOf(field, isOutermost),
      isReference: isReference(itemOf(field)),
      get: getterOf(field),
    })),
  );
const [ownSlots, embeddedSlots] = [slotsKeyedBy(true), slotsKeyedBy(false)];

/** The stored fields of a document, and the keys that it holds them under. */
export function slotsOf(document: OwnDocument): Slot[] {
  return (document.$isSubdocument ? embeddedSlots : ownSlots)(kindOf(document));
}

export function kindOf(document: OwnDocument): Schema {
  return (sourceOf(document.$__schema) as Schema).kindOf(document._doc);
}

/** The value under a document's key, as the core takes it. */
export function heldValue(document: OwnDocument, { field, key, isReference, get }: Slot): unknown {
  // Populating leaves out the records that are gone, but their ids are still stored.
  const ids: unknown = isReference && document.populated(key);
  const held = ids && !document.isModified(key) ? ids : getOwn(document._doc, key);
  if (get && held !== undefined && held !== null)
    return Array.isArray(held) ? itemsOf(held).map((item) => get(item)) : get(held);
  return plainValue(field, held);
}

/** The declared fields of a document and the input that it set aside, but no stored key that others wrote. */
export function recordOf(document: OwnDocument): DataRecord {
  const schema = kindOf(document);
  const record: DataRecord = {};
  for (const slot of slotsOf(document)) {
    const value = heldValue(document, slot);
    if (value !== undefined) setOwn(record, slot.field.name, value);
  }
  for (const [name, value] of asideOf(document) ?? []) {
    const field = schema.getField(name);
    setOwn(record, name, field ? plainValue(field, value) : value);
  }
  return record;
}
