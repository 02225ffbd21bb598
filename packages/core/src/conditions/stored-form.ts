import { codecOf } from '../fields/codecs.js';
import type { Field, ScalarField } from '../fields/field.js';
import { isReference } from '../fields/tree.js';
import { referenceId } from '../runtime/identity.js';
import { parserOf } from '../schema/parser.js';
import type { Schema } from '../schema/schema.js';
import { decodeStored, encodedField, encodeStored } from '../seam/encoding.js';
import { createValueMapper } from '../seam/value-mapper.js';
import { isOfType, type Path } from './paths.js';

const STORABLE_CLASSES = ['String', 'Number', 'Boolean', 'Date', 'Object', 'Any'];

/** True for a custom class whose type has no stored codec. Its instances are stored as their text. */
export function isStoredAsText(field: Field): field is ScalarField {
  return (
    field.kind === 'scalar' && !STORABLE_CLASSES.includes(field.type.jsType) && !codecOf(field, 'stored')
  );
}

const instances = /* @__PURE__ */ createValueMapper(isStoredAsText);

/** The text of an instance, if its type can read that back; otherwise the instance, for the engine to refuse. */
function instanceText(instance: unknown, field: Field): unknown {
  const { type } = field as ScalarField;
  const text = type.toString(instance);
  return type.fromString(text) === undefined ? instance : text;
}

const readInstance = (text: unknown, field: Field): unknown => parserOf(field).safeParse(text).data ?? text;

/** A valid value or record as conditions and drivers see it. What needs no conversion is shared with the original. */
export function toStoredForm<Value>(field: Field, value: Value): Value {
  return encodeStored(field, instances.map(field, value, instanceText));
}

export function fromStoredForm<Value>(field: Field, stored: Value): Value {
  return instances.map(field, decodeStored(field, stored), readInstance);
}

/** The id that a value stands for, in the type of the schema's ids. Ids from URLs and forms are always text. */
export function readId(schema: Schema, value: unknown): string | number | undefined {
  const id = referenceId(value);
  const field = schema.getField('id');
  if (id === undefined) return undefined;
  if (!field || !isOfType(field, 'Number')) return String(id);
  return Number.isSafeInteger(Number(id)) && String(Number(id)) === String(id) ? Number(id) : undefined;
}

/** Each comes before its base. */
export const BARE_TYPES = ['Date', 'Time', 'DateTime', 'Number', 'Boolean', 'String'] as const;

/** The built-in type that a field's stored values compare as, if they do. */
export function comparedType(field: Field): (typeof BARE_TYPES)[number] | undefined {
  if (isStoredAsText(field)) return 'String';
  const stored = isReference(field) ? field.schema.getField('id') : encodedField(field, 'stored');
  return stored ? BARE_TYPES.find((type) => isOfType(stored, type)) : 'String';
}

export const hasNestedLists = ({ steps }: Path): boolean =>
  steps.some((step) => step.kind === 'list' && step.item.kind === 'list');

/** True for the paths that every engine can compare: scalars and references, in no list of lists. */
export const isComparable = (path: Path): boolean =>
  !hasNestedLists(path) && comparedType(path.field) !== undefined;

/** True for a field that is text both to its users and in the database. */
export const isText = (field: Field): boolean =>
  isOfType(field, 'String') && isOfType(encodedField(field, 'stored'), 'String');
