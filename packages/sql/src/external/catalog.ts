// Tables as their database describes them, whoever made them.

export interface CatalogColumn {
  readonly name: string;
  /** As people write it, such as `character varying(40)`. */
  readonly declared: string;
  /** On PostgreSQL the name of the base type, or of an array's items, such as `int4`. On SQLite, the affinity. */
  readonly type: string;
  readonly isArray: boolean;
  /** What stands in the type's brackets: a length, or a precision and a scale. */
  readonly sizes: readonly number[];
  /** The values of an enumerated type. */
  readonly labels?: readonly string[] | null;
  /** Whether its text goes by code point, by the database's own locale, or by another. */
  readonly collation?: 'C' | 'default' | 'other' | null;
  readonly notNull: boolean;
  /** SQL text. */
  readonly default: string | null;
  /** The database calculates it, and takes no value for it. */
  readonly isGenerated: boolean;
  /** The database numbers it. On PostgreSQL `default` then draws the next number. */
  readonly isNumbered: boolean;
  readonly comment?: string | null;
}

export interface CatalogIndex {
  readonly name: string;
  readonly unique: boolean;
  /** `null` for an index on an expression, or on only some rows. */
  readonly columns: readonly string[] | null;
}

export interface CatalogForeignKey {
  readonly columns: readonly string[];
  /** A table in another PostgreSQL schema has that in front of its name. */
  readonly target: string;
  /** Empty if it leaves them to the target's primary key. */
  readonly targetColumns: readonly string[];
  readonly onDelete: 'cascade' | 'clear' | 'restrict';
  readonly isDeferred: boolean;
}

export interface CatalogCheck {
  readonly name: string;
  readonly condition: string;
  readonly columns: readonly string[];
}

export interface CatalogTable {
  readonly name: string;
  readonly columns: readonly CatalogColumn[];
  readonly primaryKey: readonly string[];
  /** Without that of the primary key. */
  readonly indexes: readonly CatalogIndex[];
  readonly foreignKeys: readonly CatalogForeignKey[];
  readonly checks: readonly CatalogCheck[];
  /** On SQLite, a constraint has `ON CONFLICT`, by which it may replace or skip a row rather than fail. */
  readonly resolvesConflicts?: boolean;
}

export interface Relation {
  readonly name: string;
  /** Why it cannot hold records, as in "it is a view". */
  readonly obstacle: string | null;
}

export interface Catalog {
  relations(): Promise<Relation[]>;
  describe(name: string): Promise<CatalogTable | undefined>;
}

export function sizesIn(declared: string): number[] {
  return /\(([-\d, ]+)\)/.exec(declared)?.[1]?.split(',').map(Number) ?? [];
}
