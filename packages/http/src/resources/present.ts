import {
  compileValue,
  type DataRecord,
  type Field,
  getOwn,
  isPlainObject,
  type Schema,
  setOwn,
} from 'omnischema';
import { memoize } from 'omnischema/fields';
import type { Row } from 'omnischema/store';
import { plainViews } from './views.js';

/** Presents a record that stands in place of a reference. */
type PresentPopulated = (schema: Schema, record: Row) => DataRecord;

interface Context {
  readonly presentPopulated: PresentPopulated;
  /** Undeclared keys belong to the record. */
  readonly keepsUnknown: boolean;
}

/** Marks a union, a tuple or a value of the wrong shape, whose hidden parts only the core can tell. */
const IRREGULAR = Symbol('irregular');

/** The JSON of a single value, such as the key of a group. */
export function presentScalar(field: Field | undefined, value: unknown): unknown {
  const isPlain = value === null || (typeof value !== 'object' && typeof value !== 'bigint');
  return isPlain || field?.kind !== 'scalar' ? value : compileValue(field).toJSONValue(value);
}

function presentValue(field: Field, value: unknown, context: Context): unknown {
  if (value === null || (typeof value !== 'object' && typeof value !== 'bigint')) return value;
  if (field.kind === 'scalar') return compileValue(field).toJSONValue(value);
  if (field.kind === 'list' && Array.isArray(value)) {
    const items = value.map((item) => presentValue(field.item, item, context));
    return items.includes(IRREGULAR) ? IRREGULAR : items;
  }
  if (!isPlainObject(value)) return IRREGULAR;
  if (field.kind === 'map') {
    const entries = Object.entries(value).map(([key, item]) => [
      key,
      presentValue(field.item, item, context),
    ]);
    return entries.some(([, item]) => item === IRREGULAR) ? IRREGULAR : Object.fromEntries(entries);
  }
  if (field.kind !== 'object') return IRREGULAR;
  if (!field.isReference) return presentRecord(field.schema, value, context);
  return context.presentPopulated(field.schema, value as Row);
}

function presentByCore(view: Schema, key: string, value: unknown): unknown {
  return getOwn(view.toJSONValue(view.sanitize({ [key]: value })) as object, key);
}

/** What is the same for every record of a kind. */
interface Plan {
  readonly view: Schema;
  /** The declared fields, and `undefined` for each hidden one. */
  readonly fields: ReadonlyMap<string, Field | undefined>;
  /** The keys under which text and numbers are shown as they are. */
  readonly plainKeys: ReadonlySet<string>;
}

const isPatterned = (kind: Schema, key: string): boolean =>
  kind.patternFields.some(({ pattern }) => pattern.test(key));

const planOf = memoize((kind: Schema): Plan => {
  const view = plainViews(kind, 'public');
  const fields = new Map(kind.fields.map((field) => [field.name, view.getField(field.name) && field]));
  const stored = kind.storedKeys.filter((key) => !fields.has(key) && !isPatterned(kind, key));
  const keys = [...view.getFieldList(), ...stored].filter((key) => !(key in Object.prototype));
  return { view, fields, plainKeys: new Set(keys) };
});

function presentRecord(schema: Schema, record: DataRecord, outer: Context): DataRecord {
  const kind = schema.kindOf(record);
  const { view, fields, plainKeys } = planOf(kind);
  const context = kind.unknown === undefined ? outer : { ...outer, keepsUnknown: kind.unknown === 'keep' };
  const shown: DataRecord = {};
  for (const key of Object.keys(record)) {
    let value = record[key];
    if ((typeof value === 'string' || typeof value === 'number') && plainKeys.has(key)) {
      shown[key] = value;
      continue;
    }
    const field = fields.get(key);
    if (field) value = presentValue(field, value, context);
    else if (fields.has(key)) continue;
    else if (isPatterned(kind, key)) value = IRREGULAR;
    else if (!context.keepsUnknown && !kind.storedKeys.includes(key)) continue;
    if (value === IRREGULAR) value = presentByCore(view, key, record[key]);
    if (value !== undefined) setOwn(shown, key, value);
  }
  return shown;
}

/**
 * The JSON of what the `public` view lets a client see of a stored record. The record is not parsed, so that one
 * from before a schema change is still served, and as it was stored.
 */
export function present(
  schema: Schema,
  record: DataRecord,
  presentPopulated: PresentPopulated = present,
): DataRecord {
  return presentRecord(schema, record, { presentPopulated, keepsUnknown: false });
}
