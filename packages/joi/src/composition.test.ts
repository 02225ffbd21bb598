import Joi from 'joi';
import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { toJoi } from './index.js';

const { compile } = createRegistry();
const Stay = compile(
  {
    guest: { type: 'FullName', required: true },
    nights: { type: 'Integer', default: 1 },
    from: 'Date',
    to: 'Date',
    room: compile({ floor: { type: 'Integer', required: true } }),
  },
  { rules: [({ from, to }) => !(from > to) || { path: 'to', message: 'Too early.' }] },
);
const stay = toJoi(Stay);
const good = { guest: 'Ada', nights: 1 };
const backwards = { ...good, from: '2025-02-01', to: '2025-01-01' };
const faultsOf = (schema, input) =>
  schema
    .validate(input, { abortEarly: false })
    .error?.details.map(({ path, type }) => `${path.join('.')} ${type}`);

test('it is a Joi object schema', () => {
  expect(Joi.isSchema(stay)).toBe(true);
  expect(stay.type).toBe('object');
  expect(Joi.attempt({ guest: ' Ada ' }, stay)).toEqual(good);
});

test('as a key or a row it is optional until required, and its paths go on from there', () => {
  const outer = Joi.object({ one: stay, many: Joi.array().items(stay) });
  expect(outer.validate({ many: [] })).toEqual({ value: { many: [] } });
  expect(outer.validate({ one: { guest: 'Ada', nights: '1' } })).toEqual({ value: { one: good } });
  expect(faultsOf(outer, { many: [good, { room: {} }] })).toEqual([
    'many.1.guest any.required',
    'many.1.room.floor any.required',
  ]);
  expect(faultsOf(Joi.object({ one: stay.required() }), {})).toEqual(['one any.required']);
  expect(Joi.alternatives(stay, Joi.number()).validate('7').value).toBe(7);
  expect(stay.allow(null).validate(null)).toEqual({ value: null });
  expect(outer.describe().keys.one.keys.nights.rules).toEqual([{ name: 'integer' }]);
});

test.each([
  ['keys', (added) => stay.keys(added)],
  ['append', (added) => stay.append(added)],
  ['concat', (added) => stay.concat(Joi.object(added))],
  ['concat onto', (added) => Joi.object(added).concat(stay)],
])("%s adds Joi's own keys, which see converted values, and the record's rules still run", (_, add) => {
  const schema = add({ meals: Joi.number().max(Joi.ref('nights')) });
  expect(schema.validate({ guest: 'Ada', nights: '3', meals: '2' })).toEqual({
    value: { guest: 'Ada', nights: 3, meals: 2 },
  });
  expect(faultsOf(schema, { ...good, meals: 2 })).toEqual(['meals number.max']);
  expect(faultsOf(schema, { ...good, other: 2 })).toEqual(['other object.unknown']);
  expect(faultsOf(schema, backwards)).toEqual(['to any.custom']);
});

test('two converted schemas concatenate, and the rules of both run', () => {
  const both = stay.concat(
    toJoi(compile({ email: 'Email' }, { rules: [({ email }) => email !== 'x@example.com'] })),
  );
  expect(both.validate({ ...good, email: 'a@example.com' })).toEqual({
    value: { ...good, email: 'a@example.com' },
  });
  expect(faultsOf(both, backwards)).toEqual(['to any.custom']);
  expect(faultsOf(both, { ...good, email: 'x@example.com' })).toEqual([' any.custom']);
});

test('fork loosens and tightens keys, nested ones too', () => {
  expect(stay.fork('guest', (key) => key.optional()).validate({ nights: '2' })).toEqual({
    value: { nights: 2 },
  });
  expect(
    faultsOf(
      stay.fork('nights', (key) => key.max(3)),
      { guest: 'Ada', nights: '4' },
    ),
  ).toEqual(['nights number.max']);
  expect(
    faultsOf(
      stay.fork('to', (key) => key.required()),
      good,
    ),
  ).toEqual(['to any.required']);
  expect(
    faultsOf(
      stay.fork('to', (key) => key.required()),
      backwards,
    ),
  ).toEqual(['to any.custom']);
  expect(
    faultsOf(
      stay.fork('nights', (key) => key.forbidden()),
      good,
    ),
  ).toEqual(['nights any.unknown']);
  expect(
    faultsOf(
      stay.fork('room.floor', (key) => key.optional()),
      { ...good, room: {} },
    ),
  ).toBeUndefined();
});

test("an extracted key gives the field's verdict", () => {
  expect(stay.extract('from').validate('2024-02-29').value).toEqual(new Date('2024-02-29'));
  expect(faultsOf(stay.extract('from'), '2023-02-30')).toEqual([' date.base']);
  expect(faultsOf(stay.extract('room.floor'), '0x10')).toEqual([' number.base']);
});

test('dependencies, renames, patterns, custom and external rules apply', async () => {
  expect(faultsOf(stay.and('from', 'to'), { ...good, from: '2025-01-01' })).toEqual([' object.and']);
  expect(stay.rename('name', 'guest').validate({ name: 'Ada' })).toEqual({ value: good });
  expect(stay.pattern(/^n/, Joi.boolean()).validate({ ...good, news: 'true' })).toEqual({
    value: { ...good, news: true },
  });
  expect(stay.custom(({ nights }) => nights).validate({ guest: 'Ada', nights: '5' }).value).toBe(5);
  await expect(stay.external(async ({ guest }) => guest).validateAsync(good)).resolves.toBe('Ada');
});
