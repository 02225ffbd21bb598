import { compile, compileValue, defineStringType, type Infer } from 'omnischema';
import { expectTypeOf } from 'vitest';
import { defineFakerType, mock, mockDataset, mockMany } from './index.js';

const Customer = compile(
  {
    name: { type: 'FullName', required: true },
    home: compile({ city: 'City', zip: { type: 'PostalCode', required: true } }),
  },
  'Customer',
);
const Shelf = compile({ id: 'Integer' }, 'Shelf');

expectTypeOf(mock(Customer)).toEqualTypeOf<Infer<typeof Customer>>();
expectTypeOf(mockMany(compileValue({ type: 'Integer', required: true }), 2)).toEqualTypeOf<number[]>();

mock(Customer, { overrides: { name: (index) => `No. ${index}`, home: { city: 'Oslo' } } });
// @ts-expect-error A name is text.
mock(Customer, { overrides: { name: 7 } });
// @ts-expect-error There is no such field.
mock(Customer, { overrides: { nmae: 'Ada' } });

const dataset = mockDataset([
  [Customer, 1],
  [Shelf, 1],
]);
expectTypeOf<keyof typeof dataset>().toEqualTypeOf<'Customer' | 'Shelf'>();
expectTypeOf<(typeof dataset.Customer)[number]['id']>().toEqualTypeOf<string>();
expectTypeOf<(typeof dataset.Shelf)[number]['id']>().toEqualTypeOf<number>();

// @ts-expect-error The rule of a string type gives text.
defineFakerType(defineStringType('Code'), () => 7);
