import { fromJsonSchema } from 'omnischema/json-schema';
import { expect, test } from 'vitest';
import { mockMany } from './index.js';

function mocksOf(json, count = 10) {
  const schema = fromJsonSchema(json);
  const records = mockMany(schema, count, { seed: 1 });
  expect(records.filter((record) => !schema.is(record))).toEqual([]);
  return records;
}

const object = (properties, more = {}) => ({ type: 'object', properties, ...more });
const text = { type: 'string' };

test('formats, steps and listed objects are filled', () => {
  const properties = {
    address: { type: 'string', format: 'ipv4' },
    size: { type: 'integer', multipleOf: 4096 },
    count: { type: 'integer', multipleOf: 1e-8 },
    ratio: { type: 'number', multipleOf: 0.25, exclusiveMinimum: 0, maximum: 1 },
    preset: { enum: [{ a: 1 }, [2]] },
  };
  for (const record of mocksOf(object(properties)))
    expect(Object.keys(record)).toEqual(Object.keys(properties));
});

test('keywords that span fields are met', () => {
  const either = { oneOf: [{ required: ['image'] }, { required: ['build'] }] };
  const service = object({ image: text, build: text, port: { type: 'integer' } }, either);
  const services = object(
    {},
    { patternProperties: { '^[a-z]+$': service }, additionalProperties: false, minProperties: 1 },
  );
  for (const record of mocksOf(object({ name: text, services })))
    expect(Object.keys(record)).toEqual(['name', 'services']);
});

test.each([text, { ...text, default: 'x' }])(
  'a wide schema that holds itself in many places gives a filled record of bounded size: %j',
  (leaf) => {
    const properties = Object.fromEntries(
      Array.from({ length: 300 }, (_, index) => [`key${index}`, index % 3 ? leaf : { $ref: '#' }]),
    );
    const [record] = mocksOf(object(properties), 1);
    expect(Object.keys(record).length).toBeGreaterThan(leaf.default ? 210 : 299);
    expect(JSON.stringify(record).length).toBeLessThan(300_000);
  },
);
