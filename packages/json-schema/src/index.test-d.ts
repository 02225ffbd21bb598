import { compile, type Infer, type Schema, type ValueSchema } from 'omnischema';
import { expectTypeOf, test } from 'vitest';
import { fromJsonSchema, type JsonSchema, toJsonSchema, withJsonSchema } from './index.js';

test('an object root is a Schema', () => {
  expectTypeOf(fromJsonSchema({ type: 'object', properties: {} })).toEqualTypeOf<Schema>();
  expectTypeOf(fromJsonSchema(true)).toEqualTypeOf<Schema | ValueSchema>();
});

test('withJsonSchema keeps the inferred type', () => {
  const Note = compile({ text: { type: 'String', required: true } });
  const Described = withJsonSchema(Note);
  expectTypeOf<Infer<typeof Described>>().toEqualTypeOf<Infer<typeof Note>>();
  expectTypeOf(Described['~standard'].jsonSchema.input({ target: 'draft-07' })).toEqualTypeOf<JsonSchema>();
  // @ts-expect-error There is no such target.
  toJsonSchema(Note, { target: 'draft-03' });
});
