import { type Field, type Schema, serialize } from 'omnischema';
import type { Table } from 'omnischema/store';
import { refuseDefinition } from '../errors.js';

/** From old names to new: `{ People: 'Persons', 'People.surname': 'lastName' }`. */
export type Renames = Readonly<Record<string, string>>;

/** The name of a schema, then those of its ancestors. */
export function lineageOf(schema: Schema | undefined): string[] {
  if (!schema) return [];
  return [
    ...(schema.collectionName === undefined ? [] : [schema.collectionName]),
    ...lineageOf(schema.parentSchema),
  ];
}

function declaredIn({ renamedFrom }: Readonly<Record<string, unknown>>): string[] {
  return [renamedFrom].flat().filter((name) => typeof name === 'string');
}

/** `db` is inherited, but a parent's old name is not its child's. */
function formerSchemaNames(schema: Schema, renames: Renames): string[] {
  const inherited = declaredIn(schema.parentSchema?.db ?? {});
  const given = Object.keys(renames).filter((name) => renames[name] === schema.collectionName);
  return [...given, ...declaredIn(schema.db).filter((name) => !inherited.includes(name))];
}

function formerFieldNames(field: Field, places: readonly string[], renames: Renames): string[] {
  const given = places.flatMap((place) =>
    Object.keys(renames)
      .filter((key) => key.startsWith(`${place}.`) && renames[key] === field.name)
      .map((key) => key.slice(place.length + 1)),
  );
  return [...given, ...declaredIn(field.db)];
}

/** Says what the new schemas and fields may have been called. */
export interface FormerNames {
  ofSchema(schema: Schema): readonly string[];
  /** @param places The names by which a rename may address the field's record. */
  ofField(field: Field, places: readonly string[]): readonly string[];
}

/** By `db.renamedFrom`, and by the renames that are given. */
export function declaredNames(renames: Renames, after: readonly Table[]): FormerNames {
  checkRenames(renames, after);
  return {
    ofSchema: (schema) => formerSchemaNames(schema, renames),
    ofField: (field, places) => formerFieldNames(field, places, renames),
  };
}

/** The renames that a plan makes. To the plan that undoes it, their new names are the former ones. */
export class MadeRenames implements FormerNames {
  readonly #newNames = new Map<Schema | Field, string[]>();

  add(old: Schema | Field, newName: string): void {
    this.#newNames.set(old, [...(this.#newNames.get(old) ?? []), newName]);
  }

  ofSchema(schema: Schema): readonly string[] {
    return this.#newNames.get(schema) ?? [];
  }

  ofField(field: Field): readonly string[] {
    return this.#newNames.get(field) ?? [];
  }

  /** A file is for one change, so a rename in it that does nothing is a slip, which would leave values behind. */
  refuseOthers(renames: Renames): void {
    const isMade = (from: string, to: string): boolean =>
      [...this.#newNames].some(
        ([old, names]) =>
          names.includes(to) && ('kind' in old ? from.endsWith(`.${old.name}`) : from === old.collectionName),
      );
    for (const [from, to] of Object.entries(renames)) {
      if (!isMade(from, to))
        refuseDefinition(
          `Rename of ${from}`,
          `it would do nothing. The old schemas must have that name, and not "${to}". To swap or reuse a name, or to rename inside a union, use a transform.`,
        );
    }
  }
}

export interface Pair<Item> {
  readonly before: Item | undefined;
  readonly after: Item;
}

/**
 * Finds what each new item was, and which old ones are gone. A rename counts only until its new name exists, so it
 * can stay declared.
 */
export function pairUp<Item>(
  before: readonly Item[],
  after: readonly Item[],
  nameOf: (item: Item) => string,
  formerNamesOf: (item: Item) => readonly string[],
): { pairs: Pair<Item>[]; dropped: Item[] } {
  const left = new Map(before.map((item) => [nameOf(item), item]));
  const take = (name: string | undefined): Item | undefined => {
    const item = name === undefined ? undefined : left.get(name);
    if (name !== undefined) left.delete(name);
    return item;
  };
  const newcomers = after.filter((item) => !left.has(nameOf(item)));
  const renamed = new Map(
    newcomers.map((item) => [item, take(formerNamesOf(item).find((name) => left.has(name)))]),
  );
  const pairs = after.map((item) => ({ before: renamed.get(item) ?? take(nameOf(item)), after: item }));
  return { pairs, dropped: [...left.values()] };
}

/** A rename to a name that nothing has is a slip, which would otherwise pass for a drop. */
function checkRenames(renames: Renames, after: readonly Table[]): void {
  if (Object.keys(renames).length === 0) return;
  const { schemas } = serialize(after.flatMap(({ kinds }) => kinds));
  for (const [from, to] of Object.entries(renames)) {
    const isField = from.includes('.') && schemas.some(({ fields }) => fields.some(([name]) => name === to));
    if (!isField && !schemas.some(({ name }) => name === to)) {
      const forms = "{ OldSchema: 'NewSchema' } or { 'Schema.oldField': 'newField' }";
      refuseDefinition(`Rename of ${from}`, `the new schemas have no "${to}". Write ${forms}.`);
    }
  }
}
