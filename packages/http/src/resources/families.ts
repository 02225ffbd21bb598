import { DefinitionError, listSchemas, type Schema, type Schemas } from 'omnischema';

const families = new WeakMap<Schema, readonly Schema[]>();

/** A schema, and its descendants in the same collection. */
export function familyOf(schema: Schema): readonly Schema[] {
  let family = families.get(schema);
  if (!family) families.set(schema, (family = [schema, ...schema.kinds]));
  return family;
}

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
