import type { Field } from '../fields/field.js';
import type { FieldSpec, Judge, RecordRule } from '../fields/spec.js';
import type { UnknownKeys } from '../runtime/options.js';
import type { DataRecord } from '../support/objects.js';
import type { Catalogue } from '../compile/catalogue.js';
import type { Schema } from './schema.js';

export interface SchemaDb {
  readonly indexes?: readonly { readonly fields: readonly string[]; readonly unique?: boolean }[];
  /** Adds the read-only fields `createdAt` and `updatedAt`. */
  readonly timestamps?: boolean;
  /** Stores keep removed records, marked by the read-only field `deletedAt`. */
  readonly softDelete?: boolean;
  /** Stores record each change. */
  readonly history?: boolean;
  /** The name of the table or collection in the database. It is not inherited. */
  readonly table?: string;
  /** The table belongs to another program. */
  readonly external?: boolean;
  /** With `'single'`, this schema's descendants share its collection. */
  readonly inheritance?: 'single' | 'separate';
  readonly renamedFrom?: string | readonly string[];
  readonly [plugin: string]: unknown;
}

/** What a record is called: the name of a field, or a function of the record. */
export type RecordTitle<Data = DataRecord> =
  (keyof Data & string) | (string & {}) | { title(record: Data): string | undefined }['title'];

export interface SchemaOptions<Data = DataRecord> {
  readonly name?: string | undefined;
  readonly parent?: Schema | undefined;
  readonly label?: string | undefined;
  readonly description?: string | undefined;
  readonly recordTitle?: RecordTitle<Data> | undefined;
  readonly rules?: readonly RecordRule<Data>[] | undefined;
  readonly unknown?: UnknownKeys | undefined;
  readonly db?: SchemaDb | undefined;
  /** An undeclared key that matches a pattern is parsed by the first such field. */
  readonly patternFields?: readonly { readonly pattern: RegExp; readonly field: FieldSpec }[] | undefined;
  /** Allows the field names that paths and databases cannot carry, as imported notations may hold them. */
  readonly anyNames?: boolean | undefined;
  readonly judge?: Judge | undefined;
}

export interface PatternField {
  readonly pattern: RegExp;
  readonly field: Field;
}

/** A pattern field that a view has taken away. `unless` holds the patterns that were tried before it. */
export interface WithheldPattern {
  readonly pattern: RegExp;
  readonly unless: readonly RegExp[];
}

/** Everything that makes up a schema. A view is the same parts with some replaced. */
export interface SchemaParts {
  readonly catalogue: Catalogue;
  readonly name: string | undefined;
  readonly parent: Schema | undefined;
  readonly label: string | undefined;
  readonly description: string | undefined;
  readonly recordTitle: RecordTitle | undefined;
  readonly fields: readonly Field[];
  /** The names that were declared here rather than inherited. */
  readonly ownNames: readonly string[];
  readonly patternFields: readonly PatternField[];
  readonly rules: readonly RecordRule[];
  readonly unknown: UnknownKeys | undefined;
  readonly db: SchemaDb;
  readonly judge: Judge | undefined;
  /** The keys of a stored record that pass through. */
  readonly storedKeys: readonly string[];
  /** The fields that a view has taken away. */
  readonly withheld: readonly string[];
  readonly withheldPatterns: readonly WithheldPattern[];
  /** The fields that `pick` or `omit` took away, which a later view must still withhold if they are hidden. */
  readonly omitted: readonly Field[];
  /** The fields that the whole record may have although this schema's data lacks them. */
  readonly absent: readonly string[];
  /** Withheld fields are dropped from input rather than refused. */
  readonly dropsWithheld: boolean;
  readonly whole?: Schema;
  /** Does to a subtype what was done to this schema. */
  readonly deriveSubtype: (subtype: Schema) => Schema;
}
