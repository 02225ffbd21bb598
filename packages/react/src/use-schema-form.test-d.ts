import { compile, type Infer } from 'omnischema';
import { SchemaForm, useSchemaForm } from 'omnischema/react';
import { expectTypeOf, test } from 'vitest';

const Line = compile({ price: { type: 'Currency', required: true } });
const Order = compile({ due: 'Date', lines: [{ type: Line }] });

test('paths and their values are typed', () => {
  const form = useSchemaForm(Order);
  expectTypeOf(form.watch('due')).toEqualTypeOf<Date | undefined>();
  expectTypeOf(form.watch('lines.0.price')).toEqualTypeOf<number | undefined>();
  expectTypeOf(form.watch().lines).toEqualTypeOf<{ price?: number }[] | undefined>();
  form.setValue('lines', [{ price: 1 }]);
  // @ts-expect-error A price is a number.
  form.setValue('lines.0.price', 'free');
  // @ts-expect-error There is no such field.
  form.watch('lines.0.cost');
  // @ts-expect-error There is no such field.
  void form.Field({ name: 'dew' });
});

test('onSubmit gets the parsed record, from a schema or a form but not both', () => {
  const form = useSchemaForm(Order);
  void SchemaForm({
    schema: Order,
    onSubmit: (order) => expectTypeOf(order).toEqualTypeOf<Infer<typeof Order>>(),
  });
  void SchemaForm({ form, onSubmit: (order) => expectTypeOf(order).toEqualTypeOf<Infer<typeof Order>>() });
  // @ts-expect-error The record belongs to useSchemaForm.
  void SchemaForm({ form, record: {} });
});
