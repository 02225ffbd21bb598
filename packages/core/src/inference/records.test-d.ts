import {
  compile,
  compileValue,
  defineDataType,
  defineEnumerationType,
  defineStringType,
  type Infer,
  type InferInput,
  type Referenced,
  type Schema,
  Types,
} from 'omnischema';
import { expectTypeOf } from 'vitest';

const Person = compile(
  {
    firstName: Types.FirstName,
    lastName: { type: 'LastName', required: true },
    sex: { type: 'Sex', ui: { presentation: 'radio' } },
    birthdate: 'Date',
  },
  'People',
);
const Address = compile(
  { street: 'StreetAddress', secret: { type: 'String', ui: { exclude: true } } },
  'Address',
);
const Contact = compile(
  {
    phone: [{ type: 'Phone' }],
    addresses: [{ type: Address, db: { persistence: 'embed' } }],
    balance: { type: 'Currency', default: 123.45 },
    password: 'Password',
    ownerId: { type: 'Integer', ui: { exclude: true } },
  },
  'Contacts',
  Person,
);

expectTypeOf<Infer<typeof Contact>>().toEqualTypeOf<{
  firstName?: string;
  lastName: string;
  sex?: 'M' | 'F';
  birthdate?: Date;
  phone: string[];
  addresses: { street?: string; secret?: string }[];
  balance: number;
  password?: string;
  ownerId?: number;
}>();
expectTypeOf<InferInput<typeof Person>>().toEqualTypeOf<{
  firstName?: string | null;
  lastName: string;
  sex?: 'M' | 'F' | null;
  birthdate?: Date | string | null;
}>();
expectTypeOf(Contact).toExtend<Schema>();
expectTypeOf(Contact.with({ convert: true }).parse({})).toEqualTypeOf<Infer<typeof Contact>>();

// Views
expectTypeOf(
  Contact.view('public').omit(['firstName', 'sex', 'birthdate', 'addresses']).parse({}),
).toEqualTypeOf<{ lastName: string; phone: string[]; balance: number }>();
expectTypeOf(Contact.view('create').parse({}).addresses).toEqualTypeOf<{ street?: string }[]>();
expectTypeOf(Contact.view('create').parse({})).not.toHaveProperty('ownerId');
expectTypeOf(Person.view('update').parse({})).toEqualTypeOf<{
  firstName?: string | null;
  lastName?: string;
  sex?: 'M' | 'F' | null;
  birthdate?: Date | null;
}>();
expectTypeOf(Contact.pick(['lastName', 'phone', 'balance']).partial().parse({})).toEqualTypeOf<{
  lastName?: string;
  phone?: string[];
  balance?: number;
}>();
// @ts-expect-error there is no such field
Contact.pick(['nickname']);

// Shapes
const Shapes = compile({
  size: { enum: 'Small:S|Large:L|Other', required: true },
  level: { enum: [1, 2, { label: 'Three', value: 3 }] },
  either: { anyOf: ['Integer', 'Email', ['Date']] },
  point: { tuple: ['Number', { type: 'String', nullable: true }], required: true },
  names: { map: 'String' },
  note: { type: 'Text', nullable: true },
  grid: [['Integer']],
  holes: { type: [{ type: 'String', nullable: true }] },
  some: [{ type: 'String', validation: { minItems: 1 } }],
  inline: compile({ n: 'Integer' }),
  home: Address,
  terms: { type: 'Boolean', validation: { equals: true } },
  vatId: { type: 'String', required: true, when: { field: 'terms', is: true } },
  again: { type: 'Text', confirms: 'note' },
});
expectTypeOf<Infer<typeof Shapes>>().toEqualTypeOf<{
  size: 'S' | 'L' | 'Other';
  level?: 1 | 2 | 3;
  either?: number | string | Date[];
  point: [number, string | null];
  names?: { [key: string]: string };
  note?: string | null;
  grid: number[][];
  holes: (string | null)[];
  some?: string[];
  inline?: { n?: number };
  home?: Referenced<Infer<typeof Address>>;
  terms: boolean;
  vatId?: string;
}>();
expectTypeOf(compileValue(['Email']).parse([])).toEqualTypeOf<string[]>();
expectTypeOf(compileValue({ type: 'Date', required: true }).parse('')).toEqualTypeOf<Date>();
expectTypeOf(compileValue('Integer').parse(1)).toEqualTypeOf<number | undefined>();
expectTypeOf(compile({}, { db: { timestamps: true } }).parse({})).toEqualTypeOf<{
  createdAt?: Date;
  updatedAt?: Date;
}>();

// Custom types, and cycles
const Slug = defineStringType('Slug', { required: true, validation: { rules: [(slug) => slug.length > 1] } });
const Size = defineEnumerationType('Size', 'Small:S|Large:L');
const Stars = defineEnumerationType('Stars', 'One:1|Two:2', {}, 'Integer');
const Pin = defineDataType('Pin', {}, 'Password');
const Customer = compile(
  {
    slug: Slug,
    named: 'Slug',
    size: Size,
    stars: Stars,
    pin: Pin,
    orders: [{ schema: 'Order', db: { foreignKeyField: 'customer' } }],
  },
  'Customer',
);
const Order = compile(
  {
    customer: { schema: 'Customer', required: true },
    parts: [{ schema: 'Order', db: { persistence: 'embed' } }],
  },
  'Order',
);

declare module 'omnischema' {
  interface TypeMap {
    Slug: string;
  }
  interface SchemaMap {
    Customer: typeof Customer;
    Order: typeof Order;
  }
}
expectTypeOf(Customer.omit(['orders']).view('public').parse({})).toEqualTypeOf<{
  slug: string;
  named?: string;
  size?: 'S' | 'L';
  stars?: 1 | 2;
}>();
expectTypeOf(Order.parse({}).customer).toEqualTypeOf<Referenced<Infer<typeof Customer>>>();
expectTypeOf(Order.parse({}).parts[0].parts[0]).toEqualTypeOf<Infer<typeof Order>>();
expectTypeOf(Customer.parse({}).orders).toEqualTypeOf<Referenced<Infer<typeof Order>>[] | undefined>();

// Inside rules and calculations
const Line = compile(
  {
    price: {
      type: 'Currency',
      required: true,
      validation: { rules: [(price) => expectTypeOf(price).toEqualTypeOf<number>()] },
    },
    tags: [{ type: 'String', validation: { rules: [(tag) => expectTypeOf(tag).toEqualTypeOf<string>()] } }],
    quantity: { type: 'Integer', default: 1 },
    shipped: 'Date',
    amount: {
      type: 'Currency',
      calculate: (line) => {
        expectTypeOf(line.price).toEqualTypeOf<number>();
        expectTypeOf(line.lastName).toEqualTypeOf<string>();
        expectTypeOf(line.shipped).toEqualTypeOf<Date | undefined>();
        return line.price * line.quantity;
      },
    },
  },
  {
    parent: Person,
    rules: [(line) => line.amount > 0, { fields: ['price'], check: (line) => line.price > 0 }],
  },
);
expectTypeOf(Line.pick(['price', 'tags', 'amount']).parse({})).toEqualTypeOf<{
  price: number;
  tags: string[];
  amount: number;
}>();
const Sum = compile(
  {
    lines: [Line],
    total: { type: 'Currency', calculate: ({ lines }) => lines.reduce((sum, line) => sum + line.amount, 0) },
  },
  'Sum',
);
expectTypeOf(Sum.parse({}).total).toEqualTypeOf<number>();
