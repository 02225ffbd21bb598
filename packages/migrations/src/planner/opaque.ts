// A snapshot holds no functions. So in its schemas, the stored value of a type with a codec or a class can be neither
// read nor made: it is carried as it is, and only a file's transform can give a new one.
import type { Field, Schema } from 'omnischema';
import { codecOf, memoize, storedFieldsWithin } from 'omnischema/fields';
import { namesClass } from 'omnischema/store';

const placeholders = new WeakSet<object>();

/** What would convert the field's values. Fields that are derived from it share this. */
function converterOf(field: Field): object | undefined {
  const codec: { readonly encode: object } | undefined = codecOf(field, 'stored');
  return codec?.encode ?? (field.kind === 'scalar' && namesClass(field) ? field.type : undefined);
}

export function markAsSnapshot(schemas: readonly Schema[]): void {
  for (const field of schemas.flatMap(({ root }) => storedFieldsWithin(root))) {
    const converter = converterOf(field);
    if (converter) placeholders.add(converter);
  }
}

export function isOpaque(field: Field): boolean {
  const converter = converterOf(field);
  return converter !== undefined && placeholders.has(converter);
}

export const holdsOpaque = memoize((field: Field): boolean => storedFieldsWithin(field).some(isOpaque));
