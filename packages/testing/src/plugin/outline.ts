import assert from 'node:assert/strict';
import { type Field, getOwn, type Schema } from 'omnischema';
import { childFields, type FieldVisitor, isEmbedded, visitField } from 'omnischema/fields';

/** A converted value's structure, as the plugin's own library reports it. */
export interface Outline {
  /** `string`, `number`, `boolean`, `date`, `object`, `array` or `union`. Tuples are arrays, and maps are objects. */
  readonly type: string;
  /** Whether the key must be there. Leave it out if the library does not say. */
  readonly required?: boolean | undefined;
  /** A record's fields by name, or else a list of the item or the members. It is a function, so that cycles end. */
  readonly children?: (() => Readonly<Record<string, Outline>> | readonly Outline[]) | undefined;
}

const SCALAR_TYPES = ['String', 'Number', 'Boolean', 'Date', 'Object'];

/** `undefined` where libraries have no one way to say it: any value, an instance of a class, an id or its record. */
const OUTLINE_TYPES: FieldVisitor<string | undefined> = {
  scalar: ({ type: { jsType } }) => (SCALAR_TYPES.includes(jsType) ? jsType.toLowerCase() : undefined),
  embedded: () => 'object',
  reference: () => undefined,
  list: () => 'array',
  map: () => 'object',
  tuple: () => 'array',
  union: () => 'union',
};

/** `undefined` for a key that parsing fills in or may drop, as an outline may describe the input or the result. */
function mustBeThere(field: Field): boolean | undefined {
  const varies = field.when ?? field.calculate ?? field.default;
  return varies === undefined && field.kind !== 'list' ? field.isRequired : undefined;
}

function checkField(field: Field, outline: Outline, path: string, entered: Set<Schema>): void {
  const type = visitField(field, OUTLINE_TYPES);
  if (type === undefined) return;
  assert.equal(
    outline.type,
    type,
    `${path} must be of the type ${type}, and is of the type ${outline.type}.`,
  );
  if (isEmbedded(field)) {
    if (entered.has(field.schema)) return;
    entered.add(field.schema);
  }
  const children = outline.children?.() ?? [];
  const expected = isEmbedded(field)
    ? // Some libraries would take an inherited `constructor` for data, so such a field may be left to the core.
      field.schema.fields
        .filter(({ name }) => !(name in Object.prototype))
        .map((child) => [child.name, child] as const)
    : Object.entries(childFields(field));
  for (const [key, child] of expected) {
    const found = getOwn(children, key) as Outline | undefined;
    assert.ok(found, `${path}.${key} is missing from the converted structure.`);
    const required = isEmbedded(field) ? mustBeThere(child) : undefined;
    if (required !== undefined && found.required !== undefined)
      assert.equal(found.required, required, `${path}.${key} must be ${required ? 'required' : 'optional'}.`);
    checkField(child, found, `${path}.${key}`, entered);
  }
}

/** Throws unless the outline has each of the schema's fields, at every depth, with its type and its presence. */
export function checkOutline(schema: Schema, outline: Outline): void {
  checkField(schema.root, outline, schema.label, new Set());
}
