import { deserialize, serialize } from 'omnischema';
import { mockDataset, mockMany } from 'omnischema/faker';
import { readForm } from 'omnischema/forms';
import { renderForm } from 'omnischema/html';
import { openNedbStore } from 'omnischema/nedb';
import { expect, test, vi } from 'vitest';
import { fromJsonSchema, toJsonSchema, toJsonSchemaDefinitions } from './index.js';

const Server = fromJsonSchema({
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  title: 'Server',
  type: 'object',
  properties: {
    address: { type: 'string', format: 'ipv4' },
    port: { type: 'integer', minimum: 1, maximum: 65535, default: 443 },
    'log.level': { enum: ['info', 'debug'] },
    since: { type: 'string', format: 'date' },
    fallback: { $ref: '#' },
    certificate: { type: 'string' },
    insecure: { type: 'boolean' },
  },
  required: ['address'],
  not: { required: ['certificate', 'insecure'] },
  additionalProperties: false,
});

test('mocks are filled and valid', () => {
  for (const server of mockMany(Server, 20, { seed: 1 })) {
    expect(Server.is(server)).toBe(true);
    expect(server).toHaveProperty('address');
  }
});

test('a key that a branch requires, but nothing declares, can be mocked and typed in', () => {
  const Source = fromJsonSchema({
    type: 'object',
    additionalProperties: { type: 'string' },
    oneOf: [{ required: ['name', 'url'] }, { required: ['name', 'path'] }],
  });
  expect(mockMany(Source, 5, { seed: 1 }).map((source) => Source.is(source))).toEqual(Array(5).fill(true));
  expect(readForm(Source, { name: 'a', url: '', path: 'b' }).data).toEqual({ name: 'a', path: 'b' });
});

test('a form has a control for each field, and reads them back', () => {
  expect(renderForm(Server)).toMatch(/name="address".*name="port".*<select.*name="since"/s);
  const { data } = readForm(Server, { address: ' 192.0.2.1 ', port: '', since: '2024-02-29' });
  expect(data).toEqual({ address: '192.0.2.1', port: 443, since: new Date('2024-02-29') });
  expect(readForm(Server, { address: 'here' }).issues).toMatchObject([{ path: ['address'], code: 'format' }]);
});

test('the structure survives serialising', () => {
  const { Server: copy } = deserialize(serialize(Server));
  expect(copy.parse({ address: '192.0.2.1', fallback: { address: '192.0.2.2' } }).fallback.port).toBe(443);
});

test('a cycle closes where the branches of a choice each redeclare the recursive property', () => {
  const next = (declared) => ({ properties: { next: declared } });
  const Chain = fromJsonSchema({
    title: 'Chain',
    ...next({ $ref: '#' }),
    oneOf: [next(next({ type: 'string' })), next(next({ type: 'number' }))],
  });
  const reached = new Set([Chain]);
  const schemasOf = (field) =>
    field.kind === 'union' ? field.members.flatMap(schemasOf) : (field.schema ?? []);
  for (const { fields } of reached) {
    for (const schema of fields.flatMap(schemasOf)) reached.add(schema);
    expect(reached.size).toBeLessThan(30);
  }
});

test('a store keeps the verdict, and what it returns parses', async () => {
  const Account = fromJsonSchema({
    title: 'Account',
    type: 'object',
    properties: { pin: { type: 'string', format: 'password', pattern: '^\\d{4}$' }, a: {}, b: {} },
    not: { required: ['a', 'b'] },
    additionalProperties: false,
  });
  const store = await openNedbStore('nedb://memory', [Account]);
  const accounts = store.collection(Account);
  const { id } = await accounts.create({ pin: '1234' });
  const updated = await accounts.update(id, { a: 1 });
  expect(Account.parse(updated)).toEqual(updated);
  await expect(accounts.update(id, { b: 2 })).rejects.toMatchObject({ issues: [{ code: 'rule' }] });
  await expect(accounts.update(id, { pin: 'abcd' })).rejects.toMatchObject({ issues: [{ code: 'pattern' }] });
  await store.load(mockDataset([[Account, 2]], { seed: 1 }));
  expect(await accounts.count()).toBe(3);
  await store.close();
});

test('a record that a recursive list schema allows is copied as it is', () => {
  const Nest = fromJsonSchema({ items: { $ref: '#' } });
  for (const value of [{ a: 1 }, [[{ a: 1 }]]]) expect(Nest.toJSONValue(value)).toEqual(value);
});

test('a misspelt option warns once, and null stands for no options', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  for (let round = 0; round < 2; round++) {
    fromJsonSchema({}, { format: false });
    toJsonSchema(Server, { traget: 'draft-07' });
    toJsonSchemaDefinitions({ Server: { schema: Server, oi: 'output' } }, { refPrefx: '#/' });
  }
  expect(warn.mock.calls.map(([text]) => /mean "(\w+)"/.exec(text)?.[1])).toEqual([
    'formats',
    'target',
    'refPrefix',
    'io',
  ]);
  warn.mockRestore();
  expect(toJsonSchema(fromJsonSchema({ type: 'string' }, null), null)).toMatchObject({ type: 'string' });
});
