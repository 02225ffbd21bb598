// Embedded values as JSON. Where the schema says what a value is, a date is plain ISO text. Where it does not
// (Any, unions, undeclared keys), a date is { "$date": text }, and an object that looks like that is wrapped.
import { type DataRecord, type Field, isPlainObject, setOwn } from 'omnischema';
import { encodedField, type FieldVisitor, visitField } from 'omnischema/fields';
import { storageOf } from 'omnischema/store';
import { type DateText, dateTextOf } from './dates.js';

type FieldAt = (key: string | number) => Field | undefined;
type Conversion = (field: Field | undefined, value: unknown) => unknown;

const UNDESCRIBED: FieldAt = () => undefined;

/** The fields of a container's members, or `undefined` if the field does not describe them. */
const MEMBERS: FieldVisitor<FieldAt | undefined, [container: object]> = {
  scalar: () => undefined,
  union: () => undefined,
  reference: () => undefined,
  list: (field) => () => field.item,
  map: (field) => () => field.item,
  tuple: (field) => (index) => field.members[index as number],
  embedded(field, record) {
    // A key that a pattern matches is stored as an undeclared one is.
    const schema = field.schema.kindOf(record);
    return (key) => schema.getField(key as string);
  },
};

function dateTextFor(field: Field | undefined): DateText | undefined {
  const stored = field && encodedField(field, 'stored');
  return stored?.kind === 'scalar' && stored.type.jsType === 'Date'
    ? dateTextOf(storageOf(stored))
    : undefined;
}

/** A container with its members converted. An object is copied only if one of them changes. */
function convertMembers(container: object, fieldAt: FieldAt, convert: Conversion): unknown {
  if (Array.isArray(container)) return container.map((member, index) => convert(fieldAt(index), member));
  let result = container;
  for (const key of Object.keys(container)) {
    const member = (container as DataRecord)[key];
    const converted = convert(fieldAt(key), member);
    if (converted === member) continue;
    if (result === container) result = { ...container };
    setOwn(result, key, converted);
  }
  return result;
}

/** JSON data for a stored value. Without a field, the data describes itself. */
export function toJson(field: Field | undefined, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return dateTextFor(field)?.write(value) ?? { $date: value.toISOString() };
  const fieldAt = field && visitField(field, MEMBERS, value);
  const json = convertMembers(value, fieldAt ?? UNDESCRIBED, toJson);
  const looksTagged = !fieldAt && (Object.hasOwn(value, '$date') || Object.hasOwn(value, '$object'));
  return looksTagged ? { $object: json } : json;
}

/** The value that `toJson` was given. */
export function fromJson(field: Field | undefined, json: unknown): unknown {
  if (typeof json === 'string') return dateTextFor(field)?.read(json) ?? json;
  if (typeof json !== 'object' || json === null) return json;
  const fieldAt = field && visitField(field, MEMBERS, json);
  if (fieldAt) return convertMembers(json, fieldAt, fromJson);
  const { $date, $object } = json as DataRecord;
  if (typeof $date === 'string') return new Date($date);
  return convertMembers(isPlainObject($object) ? $object : json, UNDESCRIBED, fromJson);
}
