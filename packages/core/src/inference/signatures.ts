import type { Field } from '../fields/field.js';
import type { FieldSpec, RecordRule, SchemaSpec } from '../fields/spec.js';
import type { ValueSchema } from '../schema/parser.js';
import type { SchemaDb, SchemaOptions } from '../schema/parts.js';
import type { Schema } from '../schema/schema.js';
import type { DataRecord } from '../support/objects.js';
import type { PlainSpec, TypedCallbacks } from './callbacks.js';
import type { Faultless, FaultlessDb, FaultlessProps, Faults, Refusal } from './faults.js';
import type { LoneValue, Output, RecordOf } from './records.js';
import type { RuleFaults } from './rules.js';
import type { Compiled, Inherit } from './schemas.js';

/** Marks a spec whose records may have more fields than it declares. Being private, the mark adds no key. */
export declare class Open {
  // oxlint-disable-next-line no-unused-private-class-members -- only its presence counts
  private readonly open: true;
}

type Timestamp = { readonly type: 'DateTime'; readonly readOnly: true };
type Stamp = Timestamp & { readonly '~stamped': true };
type Adding<Spec, Fields> = Spec & Omit<Fields, keyof Spec>;
type Stamped<Spec, Db> = Db extends { timestamps: true }
  ? Adding<Spec, { createdAt: Stamp; updatedAt: Stamp }>
  : Spec;
type Deletable<Spec, Db> = Db extends { softDelete: true } ? Adding<Spec, { deletedAt: Timestamp }> : Spec;
type Opened<Spec, Db, Unknown, Patterns> = [
  Extract<'single' | 'keep', Db['inheritance' & keyof Db] | Unknown> | NonNullable<Patterns>,
] extends [never]
  ? Spec
  : Spec & Open;

/** A spec with what the options add to it. */
type WithOptions<Spec, Db, Unknown, Patterns> = Opened<
  Deletable<Stamped<Spec, Db>, Db>,
  Db,
  Unknown,
  Patterns
>;
type Parent<Spec> = { readonly '~spec': Spec; readonly fields: readonly unknown[] };

/** The empty tuple has the compiler keep each rule's own type. */
type Rules<Data, Paths extends string> =
  readonly ({ readonly '~paths': Paths | (string & {}) } | RecordRule<Data>)[] | readonly [] | undefined;

type FaultsOfRules<Paths, Spec, Inherited, Db> = [Paths] extends [never]
  ? never
  : // A spec with callbacks is `object` at first.
    unknown extends (object extends Spec ? unknown : Inherited)
    ? never
    : RuleFaults<Paths, RecordOf<Deletable<Stamped<Inherit<Inherited, Spec>, Db>, Db>, 'whole', 'input'>>;

type Options<Spec, Name, Inherited, Db, Unknown, Patterns, Paths extends string> = Omit<
  SchemaOptions<NoInfer<Output<Inherit<Inherited, Spec>>>>,
  'name' | 'parent' | 'db' | 'unknown' | 'patternFields' | 'rules'
> & {
  readonly name?: Name;
  readonly rules?: Rules<NoInfer<Output<Inherit<Inherited, Spec>>>, Paths>;
  readonly unknown?: Unknown;
  readonly patternFields?: Patterns;
  readonly parent?: Parent<Inherited> | undefined;
  readonly db?: (Db & FaultlessDb<Spec, Inherited, Db>) | undefined;
};

export interface Compile {
  /**
   * Compiles an entity. A bad definition throws `DefinitionError`.
   *
   * @example
   * const Person = compile({ name: { type: 'FullName', required: true }, born: 'Date' }, 'People');
   */
  <const Spec extends PlainSpec, const Name extends string | undefined = undefined, Inherited = {}>(
    spec: Spec & Faultless<Spec, Inherited>,
    name?: Name,
    parent?: Parent<Inherited>,
  ): Compiled<Inherit<Inherited, Spec>, Name>;
  <
    const Spec extends PlainSpec,
    const Name extends string | undefined = undefined,
    Inherited = {},
    const Db extends SchemaDb = {},
    Unknown extends SchemaOptions['unknown'] = undefined,
    Patterns extends SchemaOptions['patternFields'] = undefined,
    Paths extends string = never,
  >(
    spec: Spec & Faultless<Spec, Inherited, Db>,
    options: Options<Spec, Name, Inherited, Db, Unknown, Patterns, Paths> &
      Refusal<FaultsOfRules<Paths, Spec, Inherited, Db>>,
  ): Compiled<WithOptions<Inherit<Inherited, Spec>, Db, Unknown, Patterns>, Name>;
  /** Compiles an entity whose fields have rules or calculations. */
  <
    const Spec extends object,
    Fields,
    Props,
    Rows,
    const Name extends string | undefined = undefined,
    Inherited = {},
  >(
    spec: Spec & TypedCallbacks<Fields, Props, Rows, Inherited> & FaultlessProps<Props, Rows, Inherited>,
    name?: Name,
    parent?: Parent<Inherited>,
  ): Compiled<Inherit<Inherited, Spec>, Name>;
  <
    const Spec extends object,
    Fields,
    Props,
    Rows,
    const Name extends string | undefined = undefined,
    Inherited = {},
    const Db extends SchemaDb = {},
    Unknown extends SchemaOptions['unknown'] = undefined,
    Patterns extends SchemaOptions['patternFields'] = undefined,
    Paths extends string = never,
  >(
    spec: Spec & TypedCallbacks<Fields, Props, Rows, Inherited> & FaultlessProps<Props, Rows, Inherited, Db>,
    options: Options<Spec, Name, Inherited, Db, Unknown, Patterns, Paths> &
      Refusal<FaultsOfRules<Paths, Spec, Inherited, Db>>,
  ): Compiled<WithOptions<Inherit<Inherited, Spec>, Db, Unknown, Patterns>, Name>;
  /** Compiles a spec that was put together at run time. */
  // When no signature fits, the compiler reports this one, so it names a literal spec's fault.
  <
    const Spec extends SchemaSpec,
    Inherited = {},
    const Db extends SchemaDb = SchemaDb,
    Paths extends string = never,
  >(
    spec: Spec &
      NoInfer<
        string extends keyof Spec
          ? unknown
          : Refusal<Faults<Spec, Inherited, Db> | FaultsOfRules<Paths, Spec, Inherited, Db>, never>
      >,
    nameOrOptions?:
      | string
      | (Omit<SchemaOptions, 'rules'> & {
          readonly rules?: Rules<DataRecord, Paths>;
          readonly parent?: Parent<Inherited> | undefined;
          readonly db?: Db | undefined;
        }),
    parent?: Schema<unknown> & Parent<Inherited>,
  ): Schema;
}

export interface CompileValue {
  /** The parser of one compiled field by itself. */
  (field: Field): ValueSchema;
  /**
   * The parsing methods for a scalar, list or union by itself.
   *
   * @example
   * compileValue({ type: 'Email', required: true }).is('ada@example.com'); // true
   */
  <const Spec extends FieldSpec>(
    spec: Spec,
  ): ValueSchema<LoneValue<Spec, 'output'>, LoneValue<Spec, 'input'>>;
}
