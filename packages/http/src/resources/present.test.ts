import fc from 'fast-check';
import { fromJsonSchema } from 'omnischema/json-schema';
import { expect, test } from 'vitest';
import { schemasWithRecords } from '../../../../test/support/random-schemas.js';
import { openApp } from '../shop.test.support.js';
import { present } from './present.js';

test('any record is presented as the core’s public view has it', () => {
  const property = fc.property(schemasWithRecords(), ({ schema, records }) => {
    const view = schema.view('public');
    for (const record of records)
      expect(present(schema, record)).toEqual(view.toJSONValue(view.sanitize(record)));
  });
  fc.assert(property, { seed: 8, numRuns: 100 });
});

test('an imported JSON Schema is served with its odd, patterned and further keys', async () => {
  const Setting = fromJsonSchema(
    {
      type: 'object',
      properties: {
        'log.level': { type: 'string' },
        nested: { type: 'object', properties: { a: { type: 'integer' } } },
      },
      patternProperties: { '^x-': { type: 'array' } },
    },
    { name: 'Setting' },
  );
  const { call, get } = await openApp([Setting]);
  const input = { 'log.level': 'info', nested: { a: 1, b: [2] }, 'x-list': [{ c: 3 }], other: true };
  const { body } = await call('POST', '/api/Setting', input);
  expect(body).toEqual({ id: body.id, _version: 1, ...input });
  expect((await get('/api/Setting?log.level=info&sort=log.level')).body.items).toEqual([body]);
  expect((await call('PATCH', `/api/Setting/${body.id}`, { other: null })).body).not.toHaveProperty('other');
  for (const page of ['', '/new', '/export.csv', `/${body.id}/edit`])
    expect((await get(`/admin/Setting${page}`)).status).toBe(200);
});
