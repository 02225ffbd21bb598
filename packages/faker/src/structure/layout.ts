import { type DataRecord, type Field, getOwn, type Schema } from 'omnischema';
import { currencyNamesWithin, memoize } from 'omnischema/fields';
import type { Person } from '../scalars/rule.js';

/** What is worked out once about a schema. */
export interface Layout {
  /** The fields to make, those that others follow first. Parsing fills in the calculated ones. */
  readonly fields: readonly Field[];
  /** The names of the fields that say whom the record is about. */
  readonly personal: { readonly [Trait in (typeof TRAITS)[number][0]]?: string };
  /** For a field that others depend on, the values under which they exist. */
  readonly conditions: ReadonlyMap<string, readonly unknown[]>;
  /** How many fields may hold further values, and so share the record's room. */
  readonly branches: number;
  /** How many fields have a value even if none is made for them. */
  readonly defaults: number;
}

const TRAITS = [
  ['Sex', /^$/],
  ['FirstName', /^(?:first|given)_?name$/i],
  ['LastName', /^(?:last_?|family_?|sur)name$/i],
  ['FullName', /^full_?name$/i],
] as const;

export const layoutOf: (schema: Schema) => Layout = memoize((schema: Schema) => {
  // A record that has this would count as removed.
  const removalStamp = schema.db.softDelete && 'deletedAt';
  const given = schema.fields.filter(
    ({ name, calculate, confirms }) => !calculate && confirms === undefined && name !== removalStamp,
  );
  const scalars = given.filter((field) => field.kind === 'scalar');
  // Beside an email address, a plain `name` is a person's.
  const hasEmail = scalars.some(({ type, name }) => type.isA('Email') || name === 'email');
  const spelling = (name: string): string => (hasEmail && name === 'name' ? 'fullName' : name);
  const traits = TRAITS.flatMap(([trait, usualName]) => {
    const field =
      scalars.find(({ type }) => type.isA(trait)) ??
      scalars.find(({ name }) => usualName.test(spelling(name)));
    return field ? [{ trait, field }] : [];
  });
  const currencies = currencyNamesWithin(schema.root);
  const conditions = new Map<string, unknown[]>();
  for (const { when } of schema.fields) {
    if (when) conditions.set(when.field, [...(conditions.get(when.field) ?? []), ...[when.is].flat()]);
  }
  return {
    fields: [
      ...new Set([
        ...traits.map(({ field }) => field),
        ...given.filter(({ name }) => currencies.includes(name)),
        ...given,
      ]),
    ],
    personal: Object.fromEntries(traits.map(({ trait, field }) => [trait, field.name])),
    conditions,
    branches: given.length - scalars.length + schema.patternFields.length,
    defaults: given.filter((field) => field.default !== undefined).length,
  };
});

/** Whom a draft is about, as seen by the field `asker`, which must not simply repeat its own last value. */
export function personOf(schema: Schema, draft: DataRecord, asker: string): Person {
  const { personal } = layoutOf(schema);
  const read = (name: string | undefined): string | undefined => {
    const value = name === undefined || name === asker ? undefined : getOwn(draft, name);
    return typeof value === 'string' ? value : undefined;
  };
  const sex = read(personal.Sex);
  const words = read(personal.FullName)?.split(' ');
  return {
    sex: sex === 'F' ? 'female' : sex === 'M' ? 'male' : undefined,
    firstName: read(personal.FirstName) ?? words?.[0],
    lastName: read(personal.LastName) ?? words?.at(-1),
    nameField: personal.FullName,
  };
}
