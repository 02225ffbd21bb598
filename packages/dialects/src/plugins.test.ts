import { readForm } from 'omnischema/forms';
import { mock } from 'omnischema/faker';
import { renderForm } from 'omnischema/html';
import { openNedbStore } from 'omnischema/nedb';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  fromObjectDefinition,
  ModelSchemaParser,
  ModelTypeRegistry,
  Schema,
  toDts,
  toMermaid,
  toObjectDefinition,
} from './index.js';

const types = new ModelTypeRegistry();
const row = types.addObjectType('row').addItem('count', types.type('number/int'), true);

const schemas = {
  'an object definition': fromObjectDefinition(
    {
      name: { type: 'string', required: true },
      at: { type: 'date' },
      size: { type: 'enum', subtype: ['S', 2] },
      code: [{ type: 'string' }, { type: 'number' }],
      extra: { type: 'cloudedObject' },
      rows: { type: 'array', subtype: { count: { type: 'number', required: true } }, required: true },
    },
    'Defined',
  ),
  shorthand: new Schema({
    $id: 'Short',
    name: 'string',
    email: '?Email',
    level: ['gold', 'basic'],
    pair: ['number', '?string'],
    rows: {
      $type: 'array',
      items: { count: { $type: 'Integer', $rules: [(count: number) => count % 2 === 0] } },
    },
    length: (_, { name }) => name.length,
  }).omni,
  'shorthand with a bigint and a Set': new Schema({
    $id: 'Native',
    name: 'string',
    big: 'bigint',
    tags: { $type: 'set', items: 'string' },
  }).omni,
  'the model builder': types
    .addObjectType('built')
    .addItem('name', types.type('string'), true)
    .addItem('email', types.type('Email'))
    .addItem('rows', types.addArrayType('rows', row)).omni,
  'a parsed JSON Schema': new ModelSchemaParser().parseSchemaObject({
    id: 'parsed',
    type: 'object',
    properties: { name: { type: 'string' }, count: { type: 'integer', minimum: 1 } },
    required: ['name'],
  }).omni,
};

describe.each(Object.entries(schemas))('the schema of %s', (_, schema) => {
  test('is mocked', () => {
    const record = mock(schema, { seed: 1 });
    expect(Object.keys(record).sort()).toEqual(schema.getFieldList().sort());
    expect(schema.safeParse(record).issues).toBeUndefined();
  });

  test('is rendered, and read back', () => {
    const record = mock(schema, { seed: 1 });
    expect(renderForm(schema, { record })).toContain('name="name"');
    expect(readForm(schema, { name: 'Ada' }, { record }).data).toEqual(
      schema.parse({ ...record, name: 'Ada' }),
    );
  });

  test('is stored', async () => {
    const record = mock(schema, { seed: 1 });
    const store = await openNedbStore('nedb://memory', [schema]);
    onTestFinished(() => store.close());
    const { id } = await store.collection(schema).create(record);
    expect(await store.collection(schema).get(id)).toMatchObject(record);
  });
});

test('the writers take a notation for its schema', () => {
  const user = new Schema({ $id: 'User', name: 'string' });
  for (const write of [toDts, toMermaid, toObjectDefinition])
    expect([write(user), write(row)]).toEqual([write(user.omni), write(row.omni)]);
  for (const write of [toDts, toMermaid])
    for (const both of [[user, row], { user, row }]) expect(write(both)).toBe(write([user.omni, row.omni]));
});

test('a function is mocked', () => {
  expect(mock(fromObjectDefinition({ run: { type: 'function' } })).run).toBeTypeOf('function');
});
