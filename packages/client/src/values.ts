import {
  compileValue,
  type DataRecord,
  type Field,
  isPlainObject,
  type PathKey,
  referenceId,
} from 'omnischema';
import {
  alternativesOf,
  childField,
  type EmbeddedField,
  foreignKeyOf,
  isEmbedded,
  isReference,
  isWebFile,
  itemOf,
} from 'omnischema/fields';
import { refuse } from './errors.js';

type Change = (member: unknown, key: string) => unknown;

export const isSame = (one: unknown, other: unknown): boolean =>
  JSON.stringify(one) === JSON.stringify(other);

export const isContainer = (value: unknown): value is DataRecord =>
  Array.isArray(value) || isPlainObject(value);

export function mapMembers(container: DataRecord, change: Change): DataRecord {
  const entries = Object.entries(container).map(([key, member]) => [key, change(member, key)]);
  return (
    Array.isArray(container) ? entries.map(([, member]) => member) : Object.fromEntries(entries)
  ) as DataRecord;
}

/** As `childField`, but a patch, a query or a history may name the field of a subtype without its `_type`. */
export const childOf = (field: Field | undefined, key: string, holder?: unknown): Field | undefined =>
  field &&
  (childField(field, key, holder) ??
    (field as Partial<EmbeddedField>).schema?.kinds.map((kind) => kind.getField(key)).find(Boolean));

/** The field at the path of a query or a history, which has no step for the position in a list. */
export const fieldAtPath = (root: Field | undefined, keys: readonly string[]): Field | undefined =>
  keys.reduce((field, key) => field && childOf(itemOf(field), key), root);

/** A value as the store has it, from the API's JSON. It is not validated: an old record may break today's rules. */
export function decode(field: Field | undefined, json: unknown): unknown {
  if (!field || json === null || json === undefined) return json;
  const taker =
    field.kind === 'union' && alternativesOf(field).find((member) => compileValue(member).is(json));
  if (taker) return decode(taker, json);
  if (field.kind !== 'scalar')
    return isContainer(json)
      ? mapMembers(json, (member, key) => decode(childOf(field, key, json), member))
      : json;
  const isA = (type: string): boolean => field.type.isA(type);
  const codec = field.codecs?.json;
  if (codec) return codec.decode(json);
  if (typeof json !== 'string' || isA('String')) return json;
  if (isA('DateTime')) return new Date(isA('Time') ? `1970-01-01T${json}Z` : json);
  return compileValue(field).safeParse(json).data ?? json;
}

/** `undefined` for a list or record, whose members are encoded one by one. */
function encodeWhole(field: Field | undefined, value: unknown): unknown {
  const id = field && isReference(field) ? referenceId(value) : undefined;
  if (id !== undefined) return id;
  // As text it would match, or be stored, as something else.
  if (value instanceof RegExp) refuse([], 'type', 'A RegExp cannot be sent.');
  // JSON would make `null` of these, which clears a field. As text they are refused.
  if ((typeof value === 'number' || value instanceof Date) && !Number.isFinite(+value)) return String(value);
  if (isContainer(value) && !(field?.kind === 'scalar' && field.codecs?.json)) return undefined;
  // A date keeps its time of day, so that the server can refuse it, or find its day in the query's zone.
  const isAsIs =
    isWebFile(value) || (value instanceof Date && !(field?.kind === 'scalar' && field.type.isA('Time')));
  try {
    return field && !isAsIs ? compileValue(field).toJSONValue(value) : value;
  } catch (error) {
    // JSON cannot hold such a value as a Map, which a store refuses as invalid.
    return refuse([], 'type', (error as Error).message);
  }
}

/** A store takes these in its input, and ignores them. */
const isDerived = (field: Field): unknown =>
  field.calculate ?? foreignKeyOf(field) ?? (field.readOnly && /^(?:cre|upd)atedAt$/.test(field.name));

/** Parsing fills these in a whole record, as a form does, and the server would refuse them. */
const isServerDefault = (field: Field, value: unknown): unknown =>
  (field.readOnly || field.ui.exclude) &&
  (typeof field.default === 'function' || isSame(value, compileValue(field).safeParse(undefined).data));

/**
 * A record or a patch as the API takes it, but for its web `File`s. A whole record comes with the encoded one that it
 * is `replacing`, which is `{}` if it is new.
 */
export function encode(field: Field | undefined, value: unknown, replacing?: DataRecord): unknown {
  const whole = encodeWhole(field, value);
  if (whole !== undefined || !isContainer(value)) return whole;
  return mapMembers(value, (member, key) => {
    const inner = childOf(field, key, value);
    const old = replacing?.[key];
    const isLeftOut =
      inner &&
      field?.kind === 'object' &&
      (isDerived(inner) || (replacing && old === undefined && isServerDefault(inner, member)));
    return isLeftOut ? undefined : encode(inner, member, replacing && Object(old));
  });
}

/** A condition as JSON. A key that names no field is an operator, whose operand belongs to the same field. */
export function encodeWhere(field: Field, where: unknown, place: PathKey[]): unknown {
  // JSON would drop these, and the filter would let more through.
  if (where === undefined || typeof where === 'function')
    refuse(place, 'required', 'Give a value, or null for none.');
  const item = itemOf(field);
  const whole = encodeWhole(item, where);
  if (whole !== undefined || !isContainer(where)) return whole;
  return mapMembers(where, (operand, key) => {
    // As in a store, one of several operators may lack its operand.
    const isOmitted = operand === undefined && !isEmbedded(item) && !Array.isArray(where);
    if (isOmitted || (key === 'field' && typeof operand === 'string')) return operand;
    // Within a quantifier, an object with an `id` is a condition and no referenced record.
    const holder = isReference(item) && /^(?:some|every|none)$/.test(key) ? item.schema.root : item;
    return encodeWhere(fieldAtPath(item, key.split('.')) ?? holder, operand, [...place, key]);
  });
}
