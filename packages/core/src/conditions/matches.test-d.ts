import { compile, matches } from 'omnischema';
import { expectTypeOf, test } from 'vitest';

test('matches checks a literal condition against the schema', () => {
  const Invoice = compile({ status: { enum: ['sent', 'paid'] }, total: 'Currency' });
  expectTypeOf(
    matches(Invoice, { $or: [{ status: 'paid' }, { total: { gt: 1 } }] }, {}),
  ).toEqualTypeOf<boolean>();
  matches(Invoice, {} as Record<string, unknown>, {});
  matches(
    compile({ name: 'String' }, { name: 'Animal', db: { inheritance: 'single' } }),
    { breed: 'Pug' },
    {},
  );
  // @ts-expect-error There is no such field.
  matches(Invoice, { stauts: 'paid' }, {});
  // @ts-expect-error There is no such status.
  matches(Invoice, { status: 'payed' }, {});
});
