import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { fromZod } from './index.js';

const TEXTS = [
  '',
  'a',
  'ab',
  'abc',
  ' Ab ',
  'ABCD',
  '😀',
  '😀😀',
  '12',
  'a@b.co',
  'https://a.co',
  'mailto:a@b.co',
];
const NUMBERS = [-1, 0, 0.5, 1, 2, 3, 4, 10, 2 ** 53, Infinity, Number.NaN];
const DATES = [new Date(0), new Date('2030-01-01'), new Date(Number.NaN)];
const [text, number, date] = [TEXTS, NUMBERS, DATES].map((values) => fc.constantFrom(...values));
const anything = fc.oneof(text, number, date, fc.constantFrom(null, true, false, [], {}, [null], { z: 1 }));

/** Each sample is a schema, and inputs that mostly come close to it. */
const samples = (input, ...schemas) => schemas.map((schema) => ({ schema, input }));
const leaf = fc.constantFrom(
  ...samples(
    text,
    z.string(),
    z.string().min(1),
    z.string().min(2).max(3),
    z.string().length(2, 'Two.'),
    z.string().regex(/^a/),
    z.string().trim().toLowerCase().max(2),
    z.string().max(3).trim(),
    z.string().startsWith('a'),
    z.email(),
    z.url(),
    z.string().refine((value) => value !== 'ab', 'Not ab.'),
    z.string().transform((value) => value.length),
    z.string().transform((value) => `${value}!`),
    z.string().pipe(z.coerce.number().min(5)),
    z.preprocess((value) => String(value), z.string().min(2)),
    z.enum(['a', 'ab', '']),
    z.literal('a'),
    z.literal(['a', 1, null]),
    z.union([z.literal('a'), z.literal('abc')]),
    z.templateLiteral(['a', z.string()]),
    z.string().min(2).default(''),
    z.string().trim().prefault(' x '),
    z.string().min(2).catch('fallback'),
  ),
  ...samples(
    number,
    z.number(),
    z.number().positive(),
    z.number().min(1).max(3),
    z.int(),
    z.number().int().gt(0).lt(3.5),
    z.int32(),
    z.number().multipleOf(2),
    z.coerce.number(),
    z.number().default(2),
    z
      .number()
      .transform((value) => value * 2)
      .default(4),
  ),
  ...samples(date, z.date(), z.date().min(new Date(1)), z.coerce.date().max(new Date('2040-01-01'))),
  ...samples(fc.boolean(), z.boolean(), z.literal(true), z.boolean().default(false)),
  ...samples(anything, z.any(), z.unknown(), z.null(), z.never()),
);

const wild = (input) => fc.oneof({ arbitrary: input, weight: 8 }, { arbitrary: anything, weight: 1 });
const OBJECTS = [
  z.object,
  z.strictObject,
  z.looseObject,
  (shape) => z.object(shape).catchall(z.string()),
  (shape) => z.object(shape).partial(),
  (shape) => z.object(shape).refine(({ a, b }) => a !== b, { path: ['b'], error: 'Same.' }),
];

const { sample, object } = fc.letrec((tie) => ({
  sample: fc.oneof({ maxDepth: 2 }, leaf, leaf, tie('wrapped'), tie('object'), tie('pair')),
  wrapped: fc.tuple(tie('sample'), fc.nat(9)).map(([{ schema, input }, choice]) => {
    const list = fc.array(wild(input), { maxLength: 3 });
    return [
      { schema: schema.optional(), input },
      { schema: schema.nullable(), input },
      { schema: schema.nullish(), input },
      { schema: z.lazy(() => schema), input },
      { schema: schema.optional().refine((value) => value !== 'a', 'Not a.'), input },
      { schema: z.array(schema), input: list },
      { schema: z.array(schema).min(1).max(2), input: list },
      { schema: z.array(schema).min(2, 'More.'), input: list },
      { schema: z.array(schema).default([]), input: list },
      {
        schema: z.record(z.string().max(1), schema),
        input: fc.dictionary(text, wild(input), { maxKeys: 2 }),
      },
    ][choice];
  }),
  object: fc.tuple(tie('sample'), tie('sample'), fc.constantFrom(...OBJECTS)).map(([a, b, make]) => ({
    schema: make({ a: a.schema, b: b.schema }),
    input: fc
      .tuple(fc.subarray(['a', 'b', 'a', 'b', 'z'], { minLength: 1 }), wild(a.input), wild(b.input), anything)
      .map(([keys, ...values]) => Object.fromEntries(keys.map((key) => [key, values['abz'.indexOf(key)]]))),
  })),
  pair: fc
    .tuple(tie('sample'), tie('sample'), fc.boolean())
    .map(([a, b, isUnion]) =>
      isUnion
        ? { schema: z.union([a.schema, b.schema]), input: fc.oneof(a.input, b.input) }
        : { schema: z.tuple([a.schema, b.schema]), input: fc.tuple(wild(a.input), wild(b.input)) },
    ),
}));

/** Zod takes a Date for an object without keys. */
const losesDate = (input, data) =>
  input instanceof Date
    ? data?.constructor === Object
    : !!input &&
      typeof input === 'object' &&
      Object.keys(input).some((key) => losesDate(input[key], data?.[key]));

test.each([
  ['objects', object],
  ['any values', sample],
])('random schemas of %s give the verdicts and results of Zod', (_, schemas) => {
  const seen = { true: 0, false: 0 };
  const cases = schemas.chain(({ schema, input }) =>
    fc.tuple(fc.constant(schema), fc.array(wild(input), { minLength: 12, maxLength: 12 })),
  );
  fc.assert(
    fc.property(cases, ([schema, inputs]) => {
      const converted = fromZod(schema);
      for (const input of inputs) {
        const expected = schema.safeParse(input);
        if (losesDate(input, expected.data)) continue;
        const { success, data } = converted.safeParse(input);
        expect({ input, success, data }).toEqual({ input, success: expected.success, data: expected.data });
        expect(converted.is(input)).toBe(success);
        seen[success]++;
      }
    }),
    { seed: 18, numRuns: 200, endOnFailure: true },
  );
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(300);
});
