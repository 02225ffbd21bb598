import { expectTypeOf, test } from 'vitest';
import { compile, rule, withAsyncRules } from 'omnischema';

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

test('an async rule gets the value of its field, and the result has no synchronous method', async () => {
  const Checked = withAsyncRules(compile(spec), {
    seats: async (seats, { record }) => seats > 1 || record.kind === 'person',
  });
  expectTypeOf((await Checked.parseAsync({})).seats).toEqualTypeOf<number | undefined>();
  expectTypeOf(Checked).not.toHaveProperty('parse');
  // @ts-expect-error there is no such field
  withAsyncRules(compile(spec), { saets: async () => true });
});
