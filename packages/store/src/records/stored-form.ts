import { compileValue, type Field, type ScalarField } from 'omnischema';
import { codecOf, createValueMapper, decodeStored, encodeStored } from 'omnischema/fields';

const STORABLE_CLASSES = new Set(['String', 'Number', 'Boolean', 'Date', 'Object', 'Any']);

/** True for a custom class whose type has no stored codec. Its instances are stored as their text. */
export function isStoredAsText(field: Field): field is ScalarField {
  return field.kind === 'scalar' && !STORABLE_CLASSES.has(field.type.jsType) && !codecOf(field, 'stored');
}

const instances = createValueMapper(isStoredAsText);

/** The text of an instance, if its type can read that back; otherwise the instance, for the engine to refuse. */
function instanceText(instance: unknown, field: Field): unknown {
  const { type } = field as ScalarField;
  const text = type.toString(instance);
  return type.fromString(text) === undefined ? instance : text;
}

const readInstance = (text: unknown, field: Field): unknown =>
  compileValue(field).safeParse(text).data ?? text;

/** A valid value or record as drivers see it. What needs no conversion is shared with the original. */
export function toStoredForm<Value>(field: Field, value: Value): Value {
  return encodeStored(field, instances.map(field, value, instanceText));
}

export function fromStoredForm<Value>({ root }: { readonly root: Field }, stored: Value): Value {
  return instances.map(root, decodeStored(root, stored), readInstance);
}
