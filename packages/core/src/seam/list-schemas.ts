import { refuseDefinition } from '../issues/errors.js';
import { Schema } from '../schema/schema.js';

/** One schema, a list of them, or an object that holds some, such as a module. */
export type Schemas = Schema<unknown> | readonly Schema<unknown>[] | Readonly<Record<string, unknown>>;

/** The schemas that a `Schemas` argument holds, each once. */
export function listSchemas(schemas: Schemas): Schema[] {
  const given: unknown[] = schemas instanceof Schema ? [schemas] : Object.values(schemas ?? {});
  const found = given.filter((value): value is Schema => value instanceof Schema);
  if (
    typeof schemas !== 'object' ||
    schemas === null ||
    (Array.isArray(schemas) && found.length < given.length)
  ) {
    refuseDefinition('schemas', 'give a compiled schema, a list of them, or an object that holds them.');
  }
  return [...new Set(found)];
}
