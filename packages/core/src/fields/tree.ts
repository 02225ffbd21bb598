import type { PathKey } from '../issues/issue.js';
import { isIndex } from '../runtime/list.js';
import { getOwn } from '../support/objects.js';
import type {
  Field,
  ListField,
  MapField,
  ObjectField,
  ScalarField,
  TupleField,
  UnionField,
} from './field.js';

// The flag in these two types keeps the other object fields in the branch where the test fails.
export type ReferenceField = ObjectField & { readonly isReference: true };
export type EmbeddedField = ObjectField & { readonly isReference: false };

/** True if the value is the id of a record that is stored elsewhere, or that record. */
export function isReference(field: Field): field is ReferenceField {
  return field.kind === 'object' && field.isReference;
}

/** True if the value is a record that is stored within its owner. A schema's `root` is one. */
export function isEmbedded(field: Field): field is EmbeddedField {
  return field.kind === 'object' && !field.isReference;
}

/** The field inside any number of lists. */
export function itemOf(field: Field): Field {
  return field.kind === 'list' ? itemOf(field.item) : field;
}

/** A handler for each kind of field, so that a new kind is a compile error wherever it matters. */
export interface FieldVisitor<Result, Extra extends unknown[] = []> {
  scalar(field: ScalarField, ...extra: Extra): Result;
  embedded(field: ObjectField, ...extra: Extra): Result;
  reference(field: ObjectField, ...extra: Extra): Result;
  list(field: ListField, ...extra: Extra): Result;
  map(field: MapField, ...extra: Extra): Result;
  tuple(field: TupleField, ...extra: Extra): Result;
  union(field: UnionField, ...extra: Extra): Result;
}

/** Calls the visitor's handler for the field's kind, with any further arguments. It does not descend. */
export function visitField<Result, Extra extends unknown[] = []>(
  field: Field,
  visitor: FieldVisitor<Result, Extra>,
  ...extra: Extra
): Result {
  const kind = field.kind === 'object' ? (field.isReference ? 'reference' : 'embedded') : field.kind;
  return visitor[kind](field as never, ...extra);
}

/** The item of a list or map, the members of a tuple or union, or a record's fields and pattern fields. */
export function childFields(field: Field): readonly Field[] {
  switch (field.kind) {
    case 'scalar':
      return [];
    case 'list':
    case 'map':
      return [field.item];
    case 'tuple':
    case 'union':
      return field.members;
    case 'object':
      return [...field.schema.fields, ...field.schema.patternFields.map((entry) => entry.field)];
  }
}

/**
 * `field` and every field below it, each once, whatever cycles there are. A field that `enters` refuses is
 * listed, but its children are not.
 *
 * @example
 * fieldsWithin(Order.root, (field) => !isReference(field)).some(isSecret);
 */
export function fieldsWithin(field: Field, enters?: (field: Field) => boolean): Field[] {
  const found = new Set([field]);
  for (const next of found) {
    if (!enters || enters(next)) for (const child of childFields(next)) found.add(child);
  }
  return [...found];
}

/** The members of a union and of the unions among them, in the order in which they are tried. Otherwise `[field]`. */
export function alternativesOf(field: Field): Field[] {
  const entered = new Set<readonly Field[]>();
  const flatten = (next: Field): Field[] => {
    if (next.kind !== 'union') return [next];
    if (entered.has(next.members)) return [];
    entered.add(next.members);
    return next.members.flatMap(flatten);
  };
  return flatten(field);
}

/**
 * Each field that may describe a value stored in `field`: the members of a union, and beside an embedded record the
 * roots of its subtypes. References are left out.
 */
export function variantsOf(field: Field): Field[] {
  return alternativesOf(field).flatMap<Field>((member) => {
    if (member.kind !== 'object') return member;
    return member.isReference ? [] : [member, ...member.schema.kinds.map(({ root }) => root)];
  });
}

/**
 * The field that describes one key or index of a value. Given the value as `holder`, it also finds the fields of
 * the subtype that `_type` names. In a union, the first member that describes the key answers.
 */
export function childField(field: Field, key: PathKey, holder?: unknown): Field | undefined {
  switch (field.kind) {
    case 'scalar':
      return undefined;
    case 'map':
      return field.item;
    case 'list':
      return isIndex(key) ? field.item : undefined;
    case 'tuple':
      return isIndex(key) ? field.members[Number(key)] : undefined;
    case 'object': {
      const schema = typeof holder === 'object' && holder ? field.schema.kindOf(holder) : field.schema;
      const name = String(key);
      return schema.getField(name) ?? schema.patternFields.find(({ pattern }) => pattern.test(name))?.field;
    }
    case 'union': {
      const wantsSequence = holder === undefined ? typeof key === 'number' : Array.isArray(holder);
      return alternativesOf(field)
        .filter(({ kind }) => (kind === 'list' || kind === 'tuple') === wantsSequence)
        .map((member) => childField(member, key, holder))
        .find(Boolean);
    }
  }
}

/**
 * The field at a path of keys and indexes, through references too. `value` is the data at `root`, if it is known.
 *
 * @example
 * fieldAt(Order.root, ['lines', 0, 'sku']).label; // 'Sku'
 */
export function fieldAt(root: Field, path: readonly PathKey[], value?: unknown): Field | undefined {
  let field: Field | undefined = root;
  let holder = value;
  for (const key of path) {
    field &&= childField(field, key, holder);
    holder = typeof holder === 'object' && holder ? getOwn(holder, String(key)) : undefined;
  }
  return field;
}
