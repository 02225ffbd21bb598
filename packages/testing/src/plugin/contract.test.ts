import { DataType, Types } from 'omnischema';
import { defineFakerType, mock } from 'omnischema/faker';
import { defineJoiType, toJoi } from 'omnischema/joi';
import { describe, expect, test } from 'vitest';
import { describePluginContract } from '../index.js';
import { CASES } from './cases.js';

describePluginContract('Joi', {
  describe,
  test,
  convert: toJoi,
  readsText: true,
  parse(converted, input) {
    const { value, error } = converted.validate(input);
    return { success: !error, data: value };
  },
  restrict: (type, text) => defineJoiType(type, (Joi) => Joi.valid(text)),
});

describePluginContract('Faker', {
  describe,
  test,
  convert: (schema) => schema,
  produce: (schema) => mock(schema, { seed: 1 }),
  restrict: (type, text) => defineFakerType(type, () => text),
});

/** The titles of the tests that a plugin fails. */
async function failuresOf(harness) {
  const tests = [];
  describePluginContract('wrong', {
    describe: (_, body) => body(),
    test: (...given) => tests.push(given),
    ...harness,
  });
  const failures = [];
  for (const [title, body] of tests) await body().catch(() => failures.push(title));
  return failures;
}

describe('the suite fails a plugin that', () => {
  const faithful = { convert: (schema) => schema, accepts: (schema, input) => schema.is(input) };

  test("forgets a record's rules", async () => {
    const convert = (schema) => (schema.rules.length > 0 ? { is: () => true } : schema);
    expect(await failuresOf({ ...faithful, convert })).toEqual(['a rule about two fields']);
  });

  test('remembers schemas by name', async () => {
    const known = new Map();
    const convert = (schema) => known.get(schema.label) ?? known.set(schema.label, schema).get(schema.label);
    expect(await failuresOf({ ...faithful, convert })).toContain('a name that is compiled again');
  });

  test("ignores a user's rule", async () => {
    expect(await failuresOf({ ...faithful, restrict: () => {} })).toEqual(["a user's rule for a type"]);
  });

  test('makes records that do not pass', async () => {
    expect(await failuresOf({ convert: (schema) => schema, produce: () => ({}) })).toContain(
      'a required value',
    );
  });
});

test('the suite covers every built-in type', () => {
  const names = Object.keys(Types).filter((name) => Types[name] instanceof DataType);
  expect(Object.keys(CASES['built-in types']).sort()).toEqual(names.sort());
});

test('the suite needs a runner and something to judge by', () => {
  expect(() => describePluginContract('x', { convert: toJoi, accepts: () => true })).toThrow(
    '`describe` and `test`',
  );
  expect(() => describePluginContract('x', { describe, test, convert: toJoi })).toThrow(
    'nothing to judge by',
  );
});
