import type { Renames } from './planner/renames.js';

type NewValues<Stored> = {
  readonly [Key in Exclude<keyof Stored, 'id' | '_version' | '_type'>]?: Stored[Key] | undefined;
};

type Inverse<Names extends Renames> = { [Old in keyof Names as Names[Old]]: Old };

/** One function for each schema of `To` that continues one of `From`. `Former` has the old names of renamed ones. */
type Transforms<From, To, Former> = {
  readonly [Name in keyof To]?: (
    old: From[(Name extends keyof Former ? Former[Name] : Name) & keyof From],
  ) => NewValues<To[Name]> | undefined;
};

type AnyRecords = Record<string, Record<string, unknown>>;

/**
 * The default export of a migration file. `Before` and `After` are the records of its two snapshots, by schema.
 *
 * @example
 * export default {
 *   allow: ['Customer.name'],
 *   transform: { Customer: ({ name }) => ({ firstName: name.split(' ')[0] }) },
 * } satisfies Migration<Before, After>;
 */
export interface Migration<
  Before = AnyRecords,
  After = AnyRecords,
  RenamedSchemas extends Renames = Record<never, never>,
> {
  /** From old names to new: `{ People: 'Persons', 'People.surname': 'lastName' }`. */
  readonly renames?: Renames;
  /** The names of the steps that may lose data. */
  readonly allow?: readonly string[];
  /** Gets each old record, dropped fields included, and gives the values that take the place of the carried ones. */
  readonly transform?: Transforms<Before, After, Inverse<RenamedSchemas>>;
  /** The same for the way back. A file that loses data or overwrites values can be reverted only with this. */
  readonly down?: Transforms<After, Before, RenamedSchemas>;
}
