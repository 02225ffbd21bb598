import dayjs from 'dayjs';
import { createRegistry } from 'omnischema';
import { toJoi } from 'omnischema/joi';
import { fromJsonSchema, toJsonSchema } from 'omnischema/json-schema';
import { Model } from 'omnischema/reactive';
import { describe, expect, test } from 'vitest';
import { hasMongod, storedIn, useServer } from './database.test.support.js';

const Order = createRegistry().compile(
  {
    at: 'DateTime',
    day: 'Date',
    picked: 'DateTime',
    phone: 'Phone',
    name: 'String',
    total: { type: 'Currency', currency: 'HUF' },
  },
  'Orders',
);
const typed = {
  at: '2025-02-03 10:15:00 -0500',
  day: dayjs('2025-09-04T23:30'),
  picked: dayjs(1e12),
  phone: '\u202D+1 202 555 0100\u202C',
  name: 'Jose\u0301',
  total: '1,234.5',
};
const parsed = {
  at: new Date('2025-02-03T15:15Z'),
  day: new Date('2025-09-04'),
  picked: new Date(1e12),
  phone: '+1 202 555 0100',
  name: 'Jos\u00E9',
  total: 1234.5,
};

test('what people paste and pick is read alike by Joi, a model and an imported schema', () => {
  const model = new Model(Order, { convert: true });
  Object.assign(model.model, typed);
  const imported = fromJsonSchema(toJsonSchema(Order, { io: 'output' }));
  expect(toJoi(Order).validate(typed)).toEqual({ value: parsed });
  expect(model.toJSON()).toEqual(parsed);
  expect(imported.parse(typed, { convert: true })).toEqual(parsed);
});

describe.skipIf(!hasMongod)('with a server', () => {
  const server = useServer();

  test.each([
    ['create', (Orders) => Orders.create(typed)],
    ['updateOne', (Orders) => Orders.updateOne({}, { ...typed }, { upsert: true })],
    ['findOneAndUpdate', (Orders) => Orders.findOneAndUpdate({}, { $set: typed }, { upsert: true })],
    ['replaceOne', (Orders) => Orders.replaceOne({}, { ...typed }, { upsert: true })],
  ])('and by %s', async (_, write) => {
    const Orders = await server.model(Order);
    await write(Orders);
    expect(await storedIn(Orders)).toEqual(parsed);
    expect(await Orders.countDocuments({ day: typed.day, picked: { $gte: typed.picked } })).toBe(1);
  });
});
