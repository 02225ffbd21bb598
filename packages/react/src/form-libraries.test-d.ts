import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { type DeepKeys, useForm as useTanStackForm } from '@tanstack/react-form';
import { compile, type Infer, type InferInput } from 'omnischema';
import { type Path, useFieldArray, useForm } from 'react-hook-form';
import { expectTypeOf, test } from 'vitest';

const Customer = compile({ name: 'FullName' }, 'Customer');
const Order = compile({
  age: { type: 'Integer', required: true },
  due: 'Date',
  size: { enum: ['S', 'L'] },
  customer: Customer,
  lines: [compile({ price: 'Currency' })],
}).with({ convert: true });
type Input = InferInput<typeof Order>;
type Internal = `customer.${'_bsontype' | 'toHexString'}`;

test('React Hook Form starts from blanks or from a record, and submits the parsed record', () => {
  const resolver = standardSchemaResolver(Order);
  const form = useForm({
    resolver,
    defaultValues: { age: '', due: '', size: '', customer: '', lines: [{ price: '' }] },
  });
  useForm({ resolver, defaultValues: Order.parse({}) });
  form.register('lines.0.price');
  useFieldArray({ control: form.control, name: 'lines' }).append({ price: '' });
  form.handleSubmit((order) => expectTypeOf(order).toEqualTypeOf<Infer<typeof Order>>());
  // @ts-expect-error There is no such field.
  form.register('aeg');
  expectTypeOf<Extract<Path<Input>, Internal | 'customer.name'>>().toEqualTypeOf<'customer.name'>();
});

test('TanStack Form starts from blanks', () => {
  const defaultValues: Input = { age: '', due: '', lines: [{ price: '' }] };
  const form = useTanStackForm({ defaultValues, validators: { onChange: Order } });
  form.setFieldValue('age', '42');
  form.setFieldValue('lines[0].price', 1.5);
  // @ts-expect-error There is no such field.
  form.setFieldValue('aeg', '42');
  expectTypeOf<Extract<DeepKeys<Input>, Internal | 'customer.name'>>().toEqualTypeOf<'customer.name'>();
});
