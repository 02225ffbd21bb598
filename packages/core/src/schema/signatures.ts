import type { Field } from '../fields/field.js';
import type { FieldSpec, SchemaSpec } from '../fields/spec.js';
import type { Compiled, Inherit, LoneValue, Shape } from './infer.js';
import type { ValueSchema } from './parser.js';
import type { SchemaOptions } from './parts.js';

type Timestamp = { readonly type: 'DateTime'; readonly readOnly: true };
type Stamped<Spec, Db> = Db extends { timestamps: true }
  ? Spec & Omit<{ createdAt: Timestamp; updatedAt: Timestamp }, keyof Spec>
  : Spec;
type Parent<Spec> = { readonly '~spec': Spec; readonly fields: readonly unknown[] };

export interface Compile {
  /**
   * Compiles an entity. A bad definition throws `DefinitionError`.
   *
   * @example
   * const Person = compile({ name: { type: 'FullName', required: true }, born: 'Date' }, 'People');
   */
  <const Spec extends SchemaSpec, const Name extends string | undefined = undefined, Inherited = {}>(
    spec: Spec,
    name?: Name,
    parent?: Parent<Inherited>,
  ): Compiled<Inherit<Inherited, Spec>, Name>;
  <
    const Spec extends SchemaSpec,
    const Name extends string | undefined = undefined,
    Inherited = {},
    const Db extends SchemaOptions['db'] = undefined,
  >(
    spec: Spec,
    options: Omit<
      SchemaOptions<NoInfer<Shape<Inherit<Inherited, Spec>, 'whole', 'output'>>>,
      'name' | 'parent' | 'db'
    > & {
      readonly name?: Name;
      readonly parent?: Parent<Inherited> | undefined;
      readonly db?: Db;
    },
  ): Compiled<Stamped<Inherit<Inherited, Spec>, Db>, Name>;
}

export interface CompileValue {
  /** The parser of one compiled field by itself. */
  (field: Field): ValueSchema;
  /**
   * The parsing methods for a lone value, list or union.
   *
   * @example
   * compileValue({ type: 'Email', required: true }).is('ada@example.com'); // true
   */
  <const Spec extends FieldSpec>(
    spec: Spec,
  ): ValueSchema<LoneValue<Spec, 'output'>, LoneValue<Spec, 'input'>>;
}
