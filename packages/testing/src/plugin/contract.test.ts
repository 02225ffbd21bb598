import mapValues from 'lodash/mapValues.js';
import { DataType, Types } from 'omnischema';
import { defineFakerType, mock } from 'omnischema/faker';
import { defineJoiType, toJoi } from 'omnischema/joi';
import { describe, expect, test } from 'vitest';
import { describePluginContract } from '../index.js';
import { CASES } from './cases.js';

function joiOutline({ type, flags, keys, items, ordered, patterns, matches }) {
  const members =
    items ?? ordered ?? patterns?.map(({ rule }) => rule) ?? matches?.map(({ schema }) => schema);
  return {
    type: type === 'alternatives' ? 'union' : type,
    required: flags?.presence === 'required',
    children: () => (keys ? mapValues(keys, joiOutline) : members?.map(joiOutline)),
  };
}

describePluginContract('Joi', {
  describe,
  test,
  convert: toJoi,
  readsText: true,
  outline: (converted) => joiOutline(converted.describe()),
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
  const wrap = (schema) => ({ is: (input) => schema.is(input) });
  const faithful = { convert: wrap, accepts: (converted, input) => converted.is(input) };
  const caseCount = Object.values(CASES).flatMap(Object.keys).length + 1;

  test.each([
    ['the schema', (schema) => schema],
    ['a copy of the schema', (schema) => schema.with({ jit: false })],
  ])('hands back %s', async (_, convert) => {
    expect(await failuresOf({ ...faithful, convert })).toHaveLength(caseCount);
  });

  test('leaves all to the core, and describes nothing', async () => {
    expect(await failuresOf({ ...faithful, outline: () => ({ type: 'any' }) })).toHaveLength(caseCount);
  });

  test.each([
    ['takes dates for text', '"type":"date"', '"type":"string"', ['Date', 'a tuple', 'a union']],
    [
      'requires nothing',
      '"presence":"required"',
      '"presence":"optional"',
      ['a required value', 'embedded records'],
    ],
    [
      "drops a list's item",
      '"items":',
      '"lost":',
      ['a list', 'a list of lists', 'a schema that holds itself'],
    ],
    ['drops a nested field', '"zip":', '"lost":', ['embedded records']],
  ])('%s', async (_, right, wrong, titles) => {
    const outline = (converted) =>
      joiOutline(JSON.parse(JSON.stringify(converted.describe()).replaceAll(right, wrong)));
    const failures = await failuresOf({ convert: toJoi, outline });
    expect(failures).toEqual(expect.arrayContaining(titles));
    expect(failures).not.toContain('Integer');
  });

  test("forgets a record's rules", async () => {
    const convert = (schema) => (schema.rules.length > 0 ? { is: () => true } : wrap(schema));
    expect(await failuresOf({ ...faithful, convert })).toEqual(['a rule about two fields']);
  });

  test('remembers schemas by name', async () => {
    const known = new Map();
    const convert = (schema) =>
      known.get(schema.label) ?? known.set(schema.label, wrap(schema)).get(schema.label);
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
