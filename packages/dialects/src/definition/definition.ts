/** The types that take no subtype. */
export const SIMPLE_TYPES = [
  'string',
  'number',
  'boolean',
  'date',
  'function',
  'any',
  'cloudedObject',
] as const;

export type SimpleTypeName = (typeof SIMPLE_TYPES)[number];

/** One type that a property may have. */
export type TypeDefinition = { readonly required?: boolean } & (
  | { readonly type: SimpleTypeName }
  | { readonly type: 'object'; readonly subtype: ObjectDefinition }
  | { readonly type: 'array'; readonly subtype: SimpleTypeName | ObjectDefinition }
  | { readonly type: 'enum'; readonly subtype: readonly (string | number)[] }
);

/** Property names with their types. A list of types means any one of them. */
export interface ObjectDefinition {
  readonly [property: string]: TypeDefinition | readonly TypeDefinition[];
}

export function isSimpleType(name: unknown): name is SimpleTypeName {
  return (SIMPLE_TYPES as readonly unknown[]).includes(name);
}
