import { expectTypeOf, test } from 'vitest';
import { compile, rule, type Schema, withAsyncRules } from 'omnischema';

const spec = { start: 'Date', end: 'Date', kind: { enum: ['firm', 'person'] }, seats: 'Integer' } as const;

test('a rule leaves the inferred type as it is', () => {
  const Booking = compile(spec, {
    rules: [rule({ when: { kind: 'firm' }, must: { end: { gte: { field: 'start' } } } })],
  });
  expectTypeOf(Booking.parse({}).seats).toEqualTypeOf<number | undefined>();
});

test('a rule can be made first and used later', () => {
  const ordered = rule({ must: { end: { gte: { field: 'start' } } } });
  expectTypeOf(compile(spec, { rules: [ordered] }).parse({}).end).toEqualTypeOf<Date | undefined>();
});

test('the paths of a rule are checked against the fields, inherited and added ones too', () => {
  const parent = compile(spec, 'Booking');
  const own = {
    lines: [compile({ from: 'Date', to: 'Date' })],
    tags: ['String'],
    notes: { map: 'String' },
  } as const;
  compile(own, {
    parent,
    db: { timestamps: true },
    rules: [
      rule({
        when: { $or: [{ kind: 'firm' }, { $not: { 'notes.a': null } }] },
        must: { createdAt: { ne: null } },
      }),
      rule({ must: { lines: { every: { to: { gte: { field: 'from' } } } } }, path: 'lines.0.to' }),
      rule({ must: { tags: { none: { startsWith: '#' } }, end: { gt: new Date() } }, path: '' }),
      (record) => record.tags.length < 9,
      { fields: ['tags'], check: (record) => record.tags.length > 0 },
    ],
  });
  const rules = [rule({ must: { seats: 1 } })];
  rules.push(rule({ must: { kind: 'firm' } }));
  compile(spec, { rules });
  compile(spec, { rules: [rule({ must: {} as Record<string, unknown> })] });
  compile(
    { key: 'Password', again: { type: 'Password', confirms: 'key' } },
    { rules: [rule({ must: {}, path: 'again' })] },
  );
  compile(own, { parent: parent as unknown as Schema, rules });
  // @ts-expect-error there is no such field
  compile(spec, { rules: [rule({ must: { seats: 1 } }), rule({ must: { saets: 1 } })] });
  // @ts-expect-error there is no such other field
  compile(spec, { rules: [rule({ must: { end: { gte: { field: 'strat' } } } })] });
  // @ts-expect-error a row has no such field
  compile(own, { rules: [rule({ when: { $or: [{ lines: { some: { form: null } } }] }, must: {} })] });
  // @ts-expect-error there is no such field for the issue
  compile(spec, { rules: [rule({ must: { seats: 1 }, path: 'saets' })] });
  // @ts-expect-error there is no such key
  rule({ must: {}, mesage: 'No.' });
});

test('an async rule gets the value of its field, and the result has no synchronous method', async () => {
  const Checked = withAsyncRules(compile(spec), {
    seats: async (seats, { record }) => seats > 1 || record.kind === 'person',
  });
  expectTypeOf((await Checked.parseAsync({})).seats).toEqualTypeOf<number | undefined>();
  expectTypeOf(Checked).not.toHaveProperty('parse');
  // @ts-expect-error there is no such field
  withAsyncRules(compile(spec), { saets: async () => true });
});
