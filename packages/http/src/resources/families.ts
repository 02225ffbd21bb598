import { DefinitionError, listSchemas, type Schema, type Schemas } from 'omnischema';
import { memoize } from 'omnischema/fields';

/** A schema, and its subtypes in the same collection. */
export const familyOf: (schema: Schema) => readonly Schema[] = memoize((schema: Schema) => [
  schema,
  ...schema.kinds,
]);

export const nameOf = (schema: Schema): string => schema.collectionName as string;

/** The schemas that get routes, by name. */
export function namedSchemas(schemas: Schemas): ReadonlyMap<string, Schema> {
  const named = listSchemas(schemas).filter(({ collectionName }) => collectionName !== undefined);
  if (named.length === 0) {
    throw new DefinitionError(
      "http: none of the schemas has a name. Give one, as in compile(spec, 'Contacts').",
    );
  }
  return new Map(named.map((schema) => [nameOf(schema), schema]));
}
