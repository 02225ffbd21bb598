// A stored codec is the `set` and `get` of its path. This file covers what those two do not.
import type { SchemaType } from 'mongoose';
import { compileValue, DefinitionError, type Field, type Schema } from 'omnischema';
import { codecOf, createValueMapper, memoize } from 'omnischema/fields';
import { heldFields } from '../values/fields.js';

/** For a field that Mongoose holds as one Mixed value. `open` ends in the schema that declares it. */
export function refuseCodecs(field: Field, open: readonly Schema[]): void {
  if (!heldFields(field).some((inner) => codecOf(inner, 'stored'))) return;
  throw new DefinitionError(
    `${open.at(-1)?.label}.${field.name}: Mongoose holds this as one Mixed value, which cannot hold a type with "codecs.stored". Use a list of records, or the MongoDB store.`,
  );
}

const jsonValues = createValueMapper((field) => codecOf(field, 'json') !== undefined);

/** What `toJSON` gives, with each JSON codec applied. A value that is stored as its JSON form is left so. */
export function withJsonCodecs({ root }: Schema, json: object): object {
  return jsonValues.map(root, json, (value, field) => {
    const { safeParse } = compileValue(field);
    const { success, data } = safeParse(value);
    return success ? codecOf(field, 'json')?.encode(data) : value;
  });
}

type PathClass = new (
  ...given: unknown[]
) => {
  castForQuery(operator: string | null, operand: unknown, query: unknown): unknown;
};

/** Mongoose calls the setters for plain equality, but for most types not under an operator. */
const encodingClassOf = memoize(
  (Base: PathClass) =>
    class extends Base {
      override castForQuery(operator: string | null, operand: unknown, query: unknown): unknown {
        const encode = (value: unknown): unknown => super.castForQuery(null, value, query);
        if (/^\$(?:in|nin|all)$/.test(operator ?? '')) return [operand].flat().map(encode);
        return /^\$(?:eq|ne|gte?|lte?)$/.test(operator ?? '')
          ? encode(operand)
          : super.castForQuery(operator, operand, query);
      }
    },
);

/** Makes filters compare with the stored form. It is a subclass so that Mongoose's clones of the path keep it. */
export function encodeOperands(path: SchemaType): void {
  Object.setPrototypeOf(path, encodingClassOf(path.constructor as PathClass).prototype);
}
