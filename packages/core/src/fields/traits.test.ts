import { readFileSync } from 'node:fs';
import { comparisonKey, createRegistry, deserialize, serialize } from 'omnischema';
import {
  decodeStored,
  encodedField,
  encodeStored,
  fieldsWithin,
  hasStoredCodecs,
  isCaseInsensitive,
  isSecret,
  isWriteOnly,
} from 'omnischema/fields';
import { expect, test } from 'vitest';

const { compile, defineStringType, defineObjectType, defineDataType } = createRegistry();
defineStringType('ApiKey', { traits: { secret: true } });
defineDataType('LongApiKey', { validation: { min: 3 } }, 'ApiKey');
defineStringType('Username', { traits: { caseInsensitive: true } });
const Account = compile(
  {
    key: 'LongApiKey',
    user: 'Username',
    pins: [{ type: 'Integer', writeOnly: true }],
    total: { type: 'Currency', currency: { field: 'user' } },
  },
  'Account',
);
const namesThat = (schema, holds) => schema.fields.filter(holds).map(({ name }) => name);

test.each([
  ['as compiled', Account],
  ['after serialising', deserialize(JSON.stringify(serialize(Account))).Account],
])('a user’s types have their traits %s', (_, schema) => {
  expect(namesThat(schema, isSecret)).toEqual(['key']);
  expect(namesThat(schema, isWriteOnly)).toEqual(['key', 'pins']);
  expect(namesThat(schema, isCaseInsensitive)).toEqual(['user']);
  expect(schema.view('public').parse({ key: 'hush', user: 'Ada', pins: [1] })).toEqual({ user: 'Ada' });
  expect(comparisonKey(schema.getField('user'), 'Ada')).toBe(comparisonKey(schema.getField('user'), 'ADA'));
  expect(schema.getField('total').currencyField).toBe('user');
});

test('only schemas that need it are written as version 2', () => {
  const plain = serialize(compile({ password: 'Password', email: 'Email' }));
  expect([plain.version, serialize(Account).version]).toEqual([1, 2]);
  expect(JSON.stringify(plain)).not.toContain('traits');
});

test('Password and Email have their traits in schemas of version 1', () => {
  const schemas = deserialize(
    readFileSync(new URL('../../fixtures/schemas-v1-traits.json', import.meta.url), 'utf8'),
  );
  const fields = fieldsWithin(schemas.User.root);
  expect(fields.filter(isSecret).map(({ name }) => name)).toEqual(['password', 'pin']);
  expect(fields.filter(isCaseInsensitive).map(({ name }) => name)).toEqual(['email', 'work']);
});

class Point {
  constructor(x, y) {
    Object.assign(this, { x, y });
  }
}
defineObjectType('Point', 'Point', {
  codecs: {
    stored: {
      type: 'String',
      encode: ({ x, y }) => [x, y].join(' '),
      decode: (text) => new Point(...text.split(' ').map(Number)),
    },
    json: { type: 'Any', encode: ({ x, y }) => [x, y], decode: ([x, y]) => new Point(x, y) },
  },
});
const Route = compile(
  { start: { type: 'Point', required: true }, stops: [compile({ at: 'Point' })] },
  'Route',
);
const route = { start: new Point(1, 2), stops: [{ at: new Point(3, 4) }, {}] };

test('stored codecs apply at any depth, and undo each other', () => {
  const stored = encodeStored(Route.root, route);
  expect(stored).toEqual({ start: '1 2', stops: [{ at: '3 4' }, {}] });
  expect(decodeStored(Route.root, stored)).toStrictEqual(route);
  expect([hasStoredCodecs(Route.root), hasStoredCodecs(Account.root)]).toEqual([true, false]);
});

test('toJSONValue writes the JSON form, and parse reads it back', () => {
  expect(Route.toJSONValue(route)).toEqual({ start: [1, 2], stops: [{ at: [3, 4] }, {}] });
  expect(Route.parse(Route.toJSONValue(route))).toStrictEqual(route);
  expect(Route.is({ start: 5 })).toBe(false);
});

test('the encoded field has the codec’s type, after serialising too', () => {
  for (const schema of [Route, deserialize(serialize(Route)).Route]) {
    const field = encodedField(schema.getField('start'), 'stored');
    expect([field.type.name, field.name, field.isRequired]).toEqual(['String', 'start', true]);
  }
  expect(serialize(Route).leftOut).toContain('Route.start.codecs.stored.encode');
});

test('a stored codec in a union is refused', () => {
  const { root } = compile({ place: { anyOf: ['String', 'Point'] } });
  expect(() => hasStoredCodecs(root)).toThrow(/Place: a union cannot hold/);
});
