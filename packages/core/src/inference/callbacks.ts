import type { BareSpec, FieldDefinition, ValidationProps } from '../fields/spec.js';
import type { Output } from './records.js';
import type { Inherit } from './schemas.js';
import type { Member } from './values.js';

// A callback's parameter must be typed before TypeScript has inferred the spec that holds the callback. At that
// point it can already infer the spec's parts by undoing a mapped type: each bare field (`Fields`), and the
// properties of each full one, callbacks aside (`Props`, or `Rows` within brackets).

type Without<Source, Keys> = { [Key in keyof Source as Key extends Keys ? never : Key]: Source[Key] };
type Parts<Field> = { [Prop in keyof Field]: Field[Prop] };

type PlainDefinition = Without<FieldDefinition, 'calculate' | 'transform' | 'validation'> & {
  readonly calculate?: undefined;
  readonly transform?: undefined;
  readonly validation?: Without<ValidationProps, 'rules'> & { readonly rules?: undefined };
};
type PlainField = BareSpec | PlainDefinition | readonly PlainField[];

/** A spec without callbacks, which needs none of this. */
export type PlainSpec = { readonly [name: string]: PlainField };

type Rule<Value> = { check(value: Value): boolean | string }['check'];
type Definition<Data, Value> = Without<FieldDefinition, 'calculate' | 'transform' | 'validation'> & {
  calculate?(record: Data, given: unknown, input: unknown): unknown;
  transform?(value: Value): unknown;
  readonly validation?: Without<ValidationProps, 'rules'> & {
    readonly rules?: Rule<Value> | readonly Rule<Value>[];
  };
};
type TypedField<Data, Value> = BareSpec | Definition<Data, Value> | readonly TypedField<Data, Value>[];

type Known<Fields, Props, Rows> = {
  [Key in keyof Fields]: Fields[Key] extends BareSpec | readonly BareSpec[]
    ? Fields[Key]
    : Props[Key & keyof Props] extends readonly unknown[]
      ? readonly [Rows[Key & keyof Rows]]
      : Props[Key & keyof Props];
};

type RuleValue<Field> = NonNullable<
  Member<Field extends readonly [infer Row] ? Row : Field, 'whole', 'output'>
>;

type Callbacks<Spec, Inherited> = {
  [Key in keyof Spec]: TypedField<Output<Omit<Inherit<Inherited, Spec>, Key>>, RuleValue<Spec[Key]>>;
};

/** Gives each `calculate` the record's type, and each `transform` and rule its field's. */
export type TypedCallbacks<Fields, Props, Rows, Inherited> = { [Key in keyof Fields]: Fields[Key] } & {
  [Key in keyof Props]: Parts<Props[Key]> | {};
} & { [Key in keyof Rows]: readonly [Parts<Rows[Key]>] | {} } & NoInfer<
    Callbacks<Known<Fields, Props, Rows>, Inherited>
  >;
