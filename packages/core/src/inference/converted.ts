import type { ObjectIdLike } from '../runtime/identity.js';

/** An ObjectId without its members, which a form library would offer as paths. */
type OpaqueId = Pick<ObjectIdLike, typeof Symbol.toStringTag>;

/** With `convert`, any scalar may come as text, and blank text is no value. */
export type OrText<Value> = unknown extends Value
  ? Value
  : Value extends ObjectIdLike
    ? OpaqueId
    : Value extends null | undefined
      ? Value
      : Value extends string | number | boolean | bigint | Date
        ? Value | (string & {})
        : Value extends Record<string, unknown> | readonly unknown[]
          ? { [Key in keyof Value]: OrText<Value[Key]> }
          : Value | string;

/** The mark of a schema that `with({ convert: true })` returned. Being only a mark, it leaves the schema its type. */
export type Converts = { readonly '~convert': true };

/** A projection converts if its source does. */
export type ConvertingLike<Source, Projection> = Projection & (Source extends Converts ? Converts : unknown);
