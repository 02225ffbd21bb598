import type { ObjectIdLike } from '../runtime/identity.js';

/** What `toJSONValue` makes of a value. How an instance of a class is written is up to its type. */
export type JsonOf<Value> = unknown extends Value
  ? unknown
  : Value extends Date | ObjectIdLike | bigint
    ? string
    : Value extends string | number | boolean | null | undefined
      ? Value
      : Value extends Record<string, unknown> | readonly unknown[]
        ? { -readonly [Key in keyof Value]: JsonOf<Value[Key]> }
        : unknown;
