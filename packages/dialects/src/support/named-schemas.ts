import { listSchemas, Schema, type Schemas } from 'omnischema';

/** Each schema with its name. One without a name takes the key that it is held under, or else "Schema". */
export function namedSchemas(schemas: Schemas): [name: string, schema: Schema][] {
  const isKeyed = !(schemas instanceof Schema) && !Array.isArray(schemas);
  return listSchemas(schemas).map((schema) => {
    const key = isKeyed ? Object.entries(schemas).find(([, value]) => value === schema)?.[0] : undefined;
    return [schema.collectionName ?? (key === 'default' ? undefined : key) ?? 'Schema', schema];
  });
}

/** `wanted`, or that with the lowest number that makes it new to `taken`, to which it is added. */
export function claimName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}${number}`;
  taken.add(name);
  return name;
}
