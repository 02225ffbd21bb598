import { compile, DefinitionError } from 'omnischema';
import { mock } from 'omnischema/faker';
import { openNedbStore } from 'omnischema/nedb';
import { expect, onTestFinished, test } from 'vitest';
import * as z from 'zod';
import * as mini from 'zod/mini';
import * as z3 from 'zod/v3';
import { fromZod, zodGaps } from './index.js';

const faults = (schema, input, options) =>
  schema.safeParse(input, options).issues?.map(({ path, code, message }) => [path.join('.'), code, message]);

test('what the core can say itself needs no judge', () => {
  const { fields } = fromZod(
    z.object({
      name: z.string().trim().min(1).max(40).meta({ title: 'Full name', description: 'As in the passport' }),
      age: z.int().positive().optional(),
      tags: z.array(z.enum(['a', 'b'])).max(2),
    }),
  );
  expect(fields.filter(({ judge }) => judge)).toEqual([]);
  expect(fields).toMatchObject([
    {
      label: 'Full name',
      description: 'As in the passport',
      required: true,
      trim: true,
      validation: { max: 40 },
    },
    { required: false, validation: { min: 1 } },
    { kind: 'list', validation: { maxItems: 2 } },
  ]);
});

test('custom messages are kept, and the rest are worded with labels', () => {
  const User = fromZod(
    z.object({
      name: z.string({ error: 'Tell us your name.' }),
      code: z.string().min(3, { error: (issue) => `Not ${issue.minimum} long.` }),
      email: z.email(),
      price: z.number().positive(),
      pet: z.discriminatedUnion('kind', [z.object({ kind: z.literal('dog'), goodBoy: z.boolean() })]),
    }),
  );
  expect(faults(User, { code: 'a', email: 'x', price: 0, pet: { kind: 'dog' } })).toEqual([
    ['name', 'required', 'Tell us your name.'],
    ['code', 'min', 'Not 3 long.'],
    ['email', 'format', 'Email must be a valid email address.'],
    ['price', 'min', 'Price must be more than 0.'],
    ['pet.goodBoy', 'required', 'Good boy is required.'],
  ]);
});

test('the refinements of an object report each of their issues', () => {
  const Range = fromZod(
    z
      .object({ from: z.number(), to: z.number() })
      .refine(({ from }) => from !== 5, 'Not five.')
      .superRefine(({ from, to }, context) => {
        if (from <= to) return;
        context.addIssue({ code: 'custom', path: ['from'], message: 'Too late.' });
        context.addIssue({ code: 'custom', path: ['to'], message: 'Too early.' });
      }),
  );
  expect(faults(Range, { from: 5, to: 1 })).toEqual([
    ['', 'rule', 'Not five.'],
    ['from', 'rule', 'Too late.'],
    ['to', 'rule', 'Too early.'],
  ]);
  expect(Range.is({ from: 1, to: 2 })).toBe(true);
});

test('typed text and the dates of JSON are read before Zod judges them', () => {
  const Order = fromZod(
    z.object({
      price: z
        .number()
        .positive()
        .transform((price) => price * 2),
      at: z.date().refine((at) => at.getTime() > 0),
      size: z.union([z.boolean(), z.tuple([z.number(), z.date()])]).optional(),
    }),
  );
  const at = new Date('2030-05-17');
  const typed = { price: '1.234,5', at: '17.05.2030', size: ['2', at.toISOString()] };
  expect(Order.parse(typed, { convert: true, locale: 'de' })).toEqual({ price: 2469, at, size: [2, at] });
  expect(Order.parse({ price: 1, at: at.toISOString() }).at).toEqual(at);
  expect(faults(Order, { price: 1, at: '01/02/2030' }, { convert: true })[0].slice(0, 2)).toEqual([
    'at',
    'ambiguous',
  ]);
});

test('recursive schemas work, and data without end is refused', () => {
  const Node = z.object({
    name: z.string(),
    get children() {
      return z.array(Node);
    },
  });
  const Tree = fromZod(Node, { name: 'Tree' });
  expect(Tree.is({ name: 'a', children: [{ name: 'b', children: [] }] })).toBe(true);
  expect(Tree.is({ name: 'a', children: ['an id'] })).toBe(false);
  const Json = fromZod(z.json());
  expect([{ a: [1, null] }, { a: [new Map()] }].map((value) => Json.is(value))).toEqual([true, false]);
  const deep = Array.from({ length: 100_000 }).reduce((inner) => [inner], []);
  expect(Json.safeParse(deep).issues[0].code).toBe('limit');
});

test('zod/mini works alike', () => {
  const User = fromZod(
    mini.object({ name: mini.optional(mini.string().check(mini.minLength(2, 'Longer.'))) }),
  );
  expect(User.parse({})).toEqual({});
  expect(faults(User, { name: 'a' })).toEqual([['name', 'min', 'Longer.']]);
});

test('mocks and a store take the schema, with the fields that a child adds', async () => {
  const Base = z.object({
    email: z.email().transform((email) => email.toLowerCase()),
    seats: z.int().min(1).default(1),
    address: z.object({ city: z.string().min(1) }).optional(),
  });
  expect(
    Base.safeParse(mock(fromZod(Base.extend({ email: z.email(), id: z.uuid() })), { seed: 1 })).success,
  ).toBe(true);
  const Team = compile({ owner: { schema: 'Team' } }, 'Team', fromZod(Base, { name: 'TeamBase' }));
  const store = await openNedbStore('nedb://memory', [Team]);
  onTestFinished(() => store.close());
  const teams = store.collection(Team);
  const { id } = await teams.create({ email: 'Ada@Example.com' });
  await teams.update(id, { address: { city: 'Bonn' }, owner: id });
  expect(await teams.find({ where: { 'address.city': 'Bonn' } })).toMatchObject([
    { email: 'ada@example.com', seats: 1 },
  ]);
});

test('a named schema refuses a transform or default that an update would spoil', () => {
  const cents = z.object({ price: z.number().transform((price) => price * 100) });
  expect(fromZod(cents).parse({ price: 1 })).toEqual({ price: 100 });
  expect(() => fromZod(cents, { name: 'Item' }).parse({ price: 1 })).toThrow(
    /Item.price: its transform changes/,
  );
  expect(() => fromZod(z.object({ note: z.string().min(1).default('') }), { name: 'Item' })).toThrow(
    /own default/,
  );
});

test('what cannot be carried is listed or refused', () => {
  const gaps = zodGaps(
    z.object({ name: z.string(), at: z.date(), rows: z.array(z.object({ big: z.bigint() })) }),
  );
  expect(gaps.map(({ path }) => path)).toEqual(['at', 'rows.big']);
  expect(() => fromZod(z.object({ name: z.string().refine(async () => true) }))).toThrow(/name: .* is async/);
  expect(() => fromZod(z.string().refine(() => Promise.resolve(true))).parse('a')).toThrow(DefinitionError);
  expect(() => fromZod(z3.string())).toThrow(/Zod 4/);
  expect(() => fromZod(z.string(), { name: 'Text' })).toThrow(/only a z.object/);
});
