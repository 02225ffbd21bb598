import { compile, type FieldSpec, type Infer, rule, type Schema, type SchemaSpec, Types } from 'omnischema';
import { expectTypeOf, test } from 'vitest';
import type { Faults } from './faults.js';

test('a misspelt or misplaced property does not compile', () => {
  // @ts-expect-error requird
  compile({ name: { type: 'String', requird: true } });
  // @ts-expect-error lable
  compile({ names: [{ type: 'String', lable: 'Names' }] }, 'People');
  // @ts-expect-error readonly
  compile({ name: { type: 'String', readonly: true } }, { name: 'People' });
  // @ts-expect-error maxLength
  compile({ name: { type: 'String', maxLength: 3 } });
  // @ts-expect-error requird, beside a callback
  compile({ a: { type: 'Integer', requird: true }, b: { type: 'Integer', calculate: () => 1 } });
  expectTypeOf<
    Faults<{ a: { type: 'String'; requird: true } }, {}, {}>
  >().toEqualTypeOf<'"requird" is not a property. Did you mean "required"?'>();
});

test('a default of the wrong type does not compile', () => {
  // @ts-expect-error text for a number
  compile({ age: { type: 'Integer', default: 'x' } });
  // @ts-expect-error a number for text
  compile({ name: { type: 'Email', default: 1 } });
});

test('a wrong field name does not compile', () => {
  // @ts-expect-error when.field
  compile({ paid: 'Boolean', on: { type: 'Date', when: { field: 'payd', is: true } } });
  // @ts-expect-error confirms
  compile({ password: 'Password', again: { type: 'Password', confirms: 'pasword' } });
  // @ts-expect-error indexes
  compile({ name: 'String' }, { db: { indexes: [{ fields: ['name'] }, { fields: ['nme'] }] } });
});

test('whatever the run time may accept compiles', () => {
  const Parent = compile({ paid: 'Boolean', address: compile({ city: 'City' }) });
  const on = { type: 'Date', when: { field: 'paid', is: true } } as const;
  compile({ on }, 'Child', Parent);
  compile({ on }, 'Child', Parent as Schema);
  compile(
    { on },
    { parent: Parent, db: { timestamps: true, indexes: [{ fields: ['address.city', 'createdAt'] }] } },
  );

  const name: string = 'a';
  const anything: unknown = 1;
  const Loose = compile(
    {
      a: { type: 'Integer', default: anything, api: true, mock: 1, code: 'x' },
      b: { type: 'Date', default: '2024-01-01', when: { field: name, is: 1 } },
      c: [{ type: 'Integer', default: [1] }],
      d: { type: 'Integer', nullable: true, default: null },
      e: { type: 'Integer', default: () => 1 },
      f: { enum: 'Small:S|Large:L', default: 'S' },
      g: Types.Email,
      h: Parent.fields[0] as FieldSpec,
    },
    { db: { indexes: [{ fields: [name] }] } },
  );
  expectTypeOf<Infer<typeof Loose>['e']>().toEqualTypeOf<number>();
});

test('generic helpers compile', () => {
  const counter = (start: number) => compile({ count: { type: 'Integer', default: start } });
  const named = <Type extends 'String' | 'Text'>(type: Type) => compile({ name: { type, required: true } });
  const paged = <Item extends Schema<unknown>>(item: Item) => compile({ items: [item], total: 'Integer' });
  const wrapped = <Item extends Schema<unknown>>(item: Item) => compile({ item });
  const whole = <Spec extends SchemaSpec>(spec: Spec) => compile(spec);
  const single = <Field extends FieldSpec>(field: Field) => compile({ field });
  const greeting = <Text extends string>(text: Text) => compile({ text: { type: 'String', default: text } });
  const choice = <Size extends string>(sizes: [Size]) =>
    compile({ size: { enum: sizes, default: sizes[0] } });
  expectTypeOf(whole({ age: 'Integer' } as const).parse({})).toEqualTypeOf<{ age?: number }>();
  expectTypeOf(single('Date').parse({})).toEqualTypeOf<{ field?: Date }>();
  expectTypeOf(greeting('Hi').parse({})).toEqualTypeOf<{ text: string }>();
  expectTypeOf(choice(['S']).parse({})).toEqualTypeOf<{ size: 'S' }>();
  expectTypeOf(counter(1).parse({})).toEqualTypeOf<{ count: number }>();
  expectTypeOf(named('Text').parse({})).toEqualTypeOf<{ name: string }>();
  expectTypeOf(paged(counter(1)).parse({}).items).toEqualTypeOf<{ count: number }[]>();
  expectTypeOf(wrapped(counter(1)).parse({}).item).toEqualTypeOf<{ count: number } | undefined>();
});

test('an index, a rule and a calculation go together', () => {
  const Sum = compile(
    {
      part: { type: 'Integer', required: true },
      twice: { type: 'Integer', calculate: ({ part }) => 2 * part },
    },
    {
      name: 'Sum',
      rules: [rule({ must: { twice: { gt: 0 } } })],
      db: { indexes: [{ fields: ['part', 'twice'] }] },
    },
  );
  expectTypeOf<Infer<typeof Sum>>().toEqualTypeOf<{ part: number; twice: number }>();
});
