import { compileValue, type DataRecord, type Field, type ScalarField, type Schema } from 'omnischema';
import { Walker } from './walk.js';

const STORABLE_CLASSES = new Set(['String', 'Number', 'Boolean', 'Date', 'Object', 'Any']);

export function holdsInstances(field: Field): field is ScalarField {
  return field.kind === 'scalar' && !STORABLE_CLASSES.has(field.type.jsType);
}

const instances = new Walker(holdsInstances);

/** The text of an instance, if its type can read that back; otherwise the instance, for the engine to judge. */
export function instanceText({ type }: ScalarField, instance: unknown): unknown {
  const text = type.toString(instance);
  return type.fromString(text) === undefined ? instance : text;
}

export function writeInstances(schema: Schema, records: readonly DataRecord[]): void {
  if (!instances.concerns(schema)) return;
  for (const record of records) {
    instances.walk(schema, record, (value, [field]) => instanceText(field as ScalarField, value));
  }
}

export function readInstances(schema: Schema, records: readonly DataRecord[]): void {
  if (!instances.concerns(schema)) return;
  for (const record of records) {
    instances.walk(schema, record, (value, [field]) => compileValue(field).safeParse(value).data ?? value);
  }
}
