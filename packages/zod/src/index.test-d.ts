import type { Infer, InferInput } from 'omnischema';
import { expectTypeOf, test } from 'vitest';
import * as z from 'zod';
import { fromZod } from './index.js';

test('the types are those of Zod', () => {
  const User = fromZod(z.object({ name: z.string(), age: z.string().transform(Number) }), { name: 'User' });
  expectTypeOf<Infer<typeof User>>().toEqualTypeOf<{ name: string; age: number }>();
  expectTypeOf<InferInput<typeof User>>().toEqualTypeOf<{ name: string; age: string }>();
  expectTypeOf(User.collectionName).toEqualTypeOf<string>();
  expectTypeOf(fromZod(z.array(z.number())).parse([])).toEqualTypeOf<number[]>();
});
