import type { Field, Schema } from 'omnischema';
import { isEmbedded, isReference, isStored, itemOf, memoize, STORED_KEYS } from 'omnischema/fields';
import { familyOf } from './families.js';
import { plainViews, type Views } from './views.js';

/** A place in a record that clients may see, and so may filter on. */
export interface PublicPath {
  /** Such as `addresses.city`. */
  readonly name: string;
  readonly label: string;
  /** The field of each value there: the item, if it is a list. */
  readonly field: Field;
  /** It leads through a list. */
  readonly isMany: boolean;
}

export const isA = (field: Field, ...types: string[]): boolean =>
  field.kind === 'scalar' && types.some((type) => field.type.isA(type));

/** What some schemas and their kinds declare under one name. One that hides it hides it for all. */
function fieldsNamed(schemas: readonly Schema[], name: string, views = plainViews): Field[] {
  const declaring = schemas.flatMap(familyOf).filter((kind) => kind.getField(name));
  const isHidden = declaring.some((kind) => !views(kind, 'public').getField(name));
  return isHidden ? [] : declaring.map((kind) => kind.getField(name) as Field);
}

/** The field inside any lists and maps. */
export function leafOf(field: Field): Field {
  return field.kind === 'list' || field.kind === 'map' ? leafOf(field.item) : field;
}

/**
 * The fields at each step of a dotted path, or `undefined` if one is hidden or does not exist. A filter's path
 * has a step for the key of a map, which `enter` tells from a path to populate, which has none.
 */
export function publicSteps(
  schema: Schema,
  path: string | readonly string[],
  enter = itemOf,
  views = plainViews,
): Field[][] | undefined {
  const steps: Field[][] = [];
  // An imported schema may have a dot within a field's name.
  const keys = typeof path !== 'string' ? path : schema.getField(path) ? [path] : path.split('.');
  for (const key of keys) {
    const holders = (steps.at(-1) ?? [schema.root]).map(enter);
    const records = holders.flatMap((holder) => (holder.kind === 'object' ? [holder.schema] : []));
    const entries = holders.flatMap((holder) => (holder.kind === 'map' ? [holder.item] : []));
    const hasCollection = steps.length === 0 || holders.every(isReference);
    const fields =
      records.length > 0 ? fieldsNamed(records, key, hasCollection ? views : plainViews) : entries;
    if (fields.length === 0) return undefined;
    steps.push([...new Set(fields)]);
  }
  return steps;
}

/** True if clients may see a field that a query names. */
export function isPublic({
  schema,
  path: { keys },
}: {
  schema: Schema;
  path: { keys: readonly string[] };
}): boolean {
  return STORED_KEYS.includes(keys.join('.')) || publicSteps(schema, keys) !== undefined;
}

/** The fields of a schema and its kinds that clients may see. They are the schema's own, not the view's. */
export function publicFields(schema: Schema, views?: Views): Field[] {
  const names = new Set(familyOf(schema).flatMap((kind) => kind.getFieldList()));
  return [...names].flatMap((name) => fieldsNamed([schema], name, views).slice(0, 1));
}

function pathsIn(
  fields: readonly Field[],
  outer: PublicPath | undefined,
  open: readonly Schema[],
): PublicPath[] {
  return fields.filter(isStored).flatMap((step) => {
    const field = step.kind === 'list' ? step.item : step;
    const path = {
      name: outer ? `${outer.name}.${step.name}` : step.name,
      label: outer ? `${outer.label}: ${step.label}` : step.label,
      field,
      isMany: outer?.isMany === true || step.kind === 'list',
    };
    if (isEmbedded(field)) {
      return open.includes(field.schema)
        ? []
        : pathsIn(publicFields(field.schema), path, [...open, field.schema]);
    }
    return isA(field, 'String', 'Number', 'Boolean', 'DateTime') || isReference(field) ? [path] : [];
  });
}

const plainPaths = memoize((schema: Schema) => pathsIn(publicFields(schema), undefined, []));

/** The stored values and references that clients may see. An embedded schema is not entered within itself. */
export function publicPaths(schema: Schema, views?: Views): readonly PublicPath[] {
  return views ? pathsIn(publicFields(schema, views), undefined, []) : plainPaths(schema);
}
