import mapValues from 'lodash/mapValues.js';
import { listSchemas, Schema, type Schemas, ValueSchema } from 'omnischema';

/** A shorthand schema, or a type of the model builder. */
export interface Notation {
  readonly omni: unknown;
}

/** Each notation adds itself, so that no other object with an `omni` key is taken for one. */
export const notations = new WeakSet<Notation>();

/** The OmniSchema schema behind a notation. Anything else is left as it is. */
export function omniOf(given: unknown): unknown {
  return notations.has(given as Notation) ? (given as Notation).omni : given;
}

function unwrap(given: unknown): unknown {
  const own = omniOf(given);
  if (Array.isArray(own)) return own.map(omniOf);
  if (typeof own !== 'object' || own === null || own instanceof Schema || own instanceof ValueSchema)
    return own;
  return mapValues(own, omniOf);
}

/** Each schema with its name. One without a name takes the key that it is held under, or else "Schema". */
export function namedSchemas(
  given: Schemas | Notation | readonly Notation[],
): [name: string, schema: Schema][] {
  const schemas = unwrap(given) as Schemas;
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
