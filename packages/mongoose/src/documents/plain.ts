import { type DataRecord, type Field, getOwn, isPlainObject, type Schema, setOwn } from 'omnischema';
import { isStored, itemOf } from 'omnischema/store';
import { mongoose } from '../peer.js';
import { storedKey } from '../values/fields.js';
import { pathOptionsOf } from '../values/types.js';
import { asideOf } from './input.js';
import { isDocument, type OwnDocument, sourceOf } from './source.js';

/** The core never goes deeper, and refuses what does. */
const DEEPEST = 1000;
const READ_AS_TEXT = new Set(['Decimal128', 'Double', 'Int32', 'Long', 'Binary']);

/** A number or a Uuid that a rule stores in one of BSON's own types is read back from its text. */
function plainScalar(field: Field & { kind: 'scalar' }, value: object): unknown {
  const isText = READ_AS_TEXT.has((value as { _bsontype?: string })._bsontype ?? '');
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

function innerField(field: Field, container: object, key: string): Field | undefined {
  if (field.kind === 'object') return field.schema.kindOf(container).getField(key);
  if (field.kind === 'tuple') return field.members[Number(key)];
  return field.kind === 'list' || field.kind === 'map' ? field.item : undefined;
}

/** A value as the core takes it: subdocuments become plain records, and referenced documents their ids. */
export function plainValue(field: Field, value: unknown, open?: Set<unknown>): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (field.kind === 'scalar') return plainScalar(field, value);
  if (field.kind === 'list' && !Array.isArray(value)) return plainValue(field.item, value, open);
  if (field.kind === 'object' && field.isReference) return plainReference(value);
  if (isDocument(value))
    return value.$omniSchema ? recordOf(value) : value.toObject({ depopulate: true, minimize: false });

  const isContainer = Array.isArray(value) || isPlainObject(value);
  if (!isContainer || open?.has(value) || (open?.size ?? 0) > DEEPEST) return value;
  const within = (open ?? new Set()).add(value);
  const convert = (key: string, member: unknown): unknown => {
    const inner = innerField(field, value, key);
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
  /** Undoes what a rule's `set` did. */
  readonly get: ((value: unknown) => unknown) | undefined;
}

const ownSlots = new WeakMap<Schema, Slot[]>();
const embeddedSlots = new WeakMap<Schema, Slot[]>();

function createSlot(field: Field, key: string): Slot {
  const item = itemOf(field);
  const get = item.kind === 'scalar' ? (pathOptionsOf(item).get as Slot['get']) : undefined;
  return { field, key, isReference: item.kind === 'object' && item.isReference, get };
}

export function slotsOf(schema: Schema, isSubdocument: boolean): Slot[] {
  const cache = isSubdocument ? embeddedSlots : ownSlots;
  let slots = cache.get(schema);
  if (!slots) {
    slots = schema.fields
      .filter(isStored)
      .map((field) => createSlot(field, isSubdocument ? field.name : storedKey(field.name)));
    cache.set(schema, slots);
  }
  return slots;
}

export function kindOf(document: OwnDocument): Schema {
  return (sourceOf(document.$__schema) as Schema).kindOf(document._doc);
}

function heldValue(document: OwnDocument, { field, key, isReference, get }: Slot): unknown {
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
  for (const slot of slotsOf(schema, document.$isSubdocument === true)) {
    const value = heldValue(document, slot);
    if (value !== undefined) setOwn(record, slot.field.name, value);
  }
  for (const [name, value] of asideOf(document) ?? []) {
    const field = schema.getField(name);
    setOwn(record, name, field ? plainValue(field, value) : value);
  }
  return record;
}
