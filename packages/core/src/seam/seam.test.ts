import OmniSchema, { compile, createRegistry, createRuleTable, listSchemas, mixin, Types } from 'omnischema';
import { expect, test } from 'vitest';

test('a rule table resolves along the ancestry', () => {
  const { defineDataType, Types: own } = createRegistry();
  const columns = createRuleTable('sql', { String: 'text', Uuid: 'uuid' });
  const Work = defineDataType('Work', {}, 'Email');
  expect([columns.resolve(Work), columns.resolve(Types.Uuid)]).toEqual(['text', 'uuid']);
  columns.define(own.Email, 'citext');
  expect([columns.resolve(Work), columns.resolve(Types.Email)]).toEqual(['citext', 'text']);
  expect(() => columns.resolve(Types.Date)).toThrow(
    'sql: no rule for Date, nor for DateTime, nor for Object.',
  );
});

test('a mixin reaches schemas of any registry, compiled before or after', () => {
  const Before = compile({ a: 'String' });
  function countFields() {
    return this.fields.length;
  }
  mixin({ onSchema: { func: countFields } });
  mixin({ onSchema: [{ func: countFields }] });
  expect([
    Before.countFields(),
    createRegistry().compile({}).countFields(),
    Before.partial().countFields(),
  ]).toEqual([1, 0, 1]);
});

test.each([
  ['enumValues', ['Sex', 'YesNo']],
  ['baseType.baseType', ['Date']],
  [{ jsType: 'String' }, ['Email', 'Sex']],
  [{ baseType: { name: 'Boolean' } }, ['YesNo']],
  [(type) => type.name.length === 4, ['Date']],
  [['enumValues', { jsType: 'String' }], ['Sex']],
  [{ $and: ['enumValues', { $not: { name: 'Sex' } }] }, ['YesNo']],
  [{ $or: [{ name: 'Date' }, { name: 'Email' }] }, ['Email', 'Date']],
])('matches: %j', (matches, expected) => {
  const registry = createRegistry();
  registry.mixin({
    onType: {
      matches,
      get: function isChosen() {
        return true;
      },
    },
  });
  expect(['Email', 'Sex', 'Date', 'YesNo'].filter((name) => registry.Types[name].isChosen)).toEqual(expected);
  expect(Types[expected[0]].isChosen).toBeUndefined();
});

test('the latest member that matches wins, on later types and on frozen fields too', () => {
  const registry = createRegistry();
  const written = [];
  registry.mixin({
    onType: [
      {
        get: function control() {
          return 'text';
        },
      },
      {
        matches: 'enumValues',
        get: function control() {
          return 'select';
        },
      },
    ],
    onField: [
      {
        matches: 'isRequired',
        func: function star() {
          return `${this.label}*`;
        },
      },
      {
        set: function note(value) {
          written.push(value);
        },
      },
    ],
  });
  expect([registry.Types.Email.control, registry.defineEnumerationType('Size', 'S|L').control]).toEqual([
    'text',
    'select',
  ]);
  const [name, age] = registry.compile({ name: { type: 'String', required: true }, age: 'Integer' }).fields;
  age.note = 'x';
  expect([name.star(), age.star, written]).toEqual(['Name*', undefined, ['x']]);
});

test('a member needs a name of its own', () => {
  expect(() => mixin({ onSchema: { func: () => 1 } })).toThrow(/needs a named function/);
  expect(() => mixin({ onSchema: { func: function view() {} } })).toThrow(/built-in member/);
  expect(() => mixin({ onSchema: { func: function parse() {} } })).toThrow(/built-in member/);
  expect(() => mixin({ onField: { get: function label() {} } })).toThrow(/built-in member/);
  expect(() => mixin({ onType: { get: function baseType() {} } })).toThrow(/built-in member/);
});

test('schemas may be given alone, in a list or in a module', () => {
  const A = compile({});
  for (const given of [A, [A, A], { A, version: 1 }]) expect(listSchemas(given)).toEqual([A]);
  expect(() => listSchemas([A, {}])).toThrow(/give a compiled schema/);
});

test('the default export offers the classic functions', () => {
  expect(OmniSchema).toMatchObject({ compile, mixin, defineStringType: Types.defineStringType });
  expect(OmniSchema.Types).toBe(Types);
});
