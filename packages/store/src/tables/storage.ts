import { createRuleTable, type Field, type ScalarField, type Schema } from 'omnischema';
import { encodedField, isReference } from 'omnischema/fields';

/** The kind of value that a database holds for a field. SQL snapshots record these names. */
export type Storage =
  'text' | 'integer' | 'decimal' | 'float' | 'boolean' | 'moment' | 'day' | 'time' | 'json';

// A Uuid stays text: PostgreSQL's own type would give it back in lower case.
const storages = createRuleTable<Storage>('store', {
  Any: 'json',
  Object: 'json',
  String: 'text',
  Number: 'float',
  Integer: 'integer',
  Decimal: 'decimal',
  Currency: 'decimal',
  Boolean: 'boolean',
  DateTime: 'moment',
  Date: 'day',
  Time: 'time',
});

/** The field whose type a schema's ids have, if it declares one. */
export function idFieldOf(schema: Schema): ScalarField | undefined {
  const field = schema.getField('id');
  return field?.kind === 'scalar' ? field : undefined;
}

/** True for a type whose values are instances, which stores keep as the text that the type writes. */
export function namesClass(field: Field): boolean {
  if (field.kind !== 'scalar') return false;
  const { type } = field;
  return type.isA('Object') && type.jsType !== 'Object' && type.jsType !== 'Date';
}

/** How a field's values would be stored if its type had no codec. */
export function plainStorageOf(field: Field): Storage {
  if (field.kind === 'scalar') return namesClass(field) ? 'text' : (storages.find(field.type) ?? 'json');
  if (!isReference(field)) return 'json';
  const id = idFieldOf(field.schema);
  return id ? storageOf(id) : 'text';
}

export function storageOf(field: Field): Storage {
  return plainStorageOf(encodedField(field, 'stored'));
}
