import { readdirSync, readFileSync } from 'node:fs';
import { readForm } from 'omnischema/forms';
import { fromJsonSchema } from 'omnischema/json-schema';
import { expect, test } from 'vitest';
import { findPart } from '../../../test/support/parts.js';
import { renderForm } from './index.js';
import { elementsOf, named, submit } from './page.test.support.js';

const HOME = findPart('jsonSchemaSuite');
const SUITE = HOME && new URL('tests/draft2020-12/', HOME);
const NEEDS_OTHER_DOCUMENTS = /localhost:1234/;

test.skipIf(!SUITE)("the standard's valid examples come back from their forms", () => {
  const lost = [];
  let count = 0;
  for (const file of readdirSync(SUITE).filter((name) => name.endsWith('.json'))) {
    for (const { schema: json, tests, description } of JSON.parse(
      readFileSync(new URL(file, SUITE), 'utf8'),
    )) {
      if (NEEDS_OTHER_DOCUMENTS.test(JSON.stringify(json))) continue;
      const schema = fromJsonSchema(json, { formats: false });
      readForm(schema, submit(renderForm(schema)));
      for (const { data, valid } of tests) {
        if (!valid) continue;
        const record = schema.parse(data);
        const result = readForm(schema, submit(renderForm(schema, { record })), { record });
        if (JSON.stringify(result.data) !== JSON.stringify(record))
          lost.push([file, description, JSON.stringify(data), JSON.stringify(result)].join(' '));
        count++;
      }
    }
  }
  expect(lost).toEqual([]);
  expect(count).toBeGreaterThan(500);
});

test('keys with dots, brackets and a leading $ each have a control of their own', () => {
  const text = { type: 'string' };
  const schema = fromJsonSchema({
    type: 'object',
    properties: {
      'a.b': text,
      a: { type: 'object', properties: { b: text } },
      $schema: text,
      'x[0]': text,
      '': text,
    },
  });
  const page = renderForm(schema);
  const names = elementsOf(page).flatMap(({ attributes }) =>
    attributes.type === 'text' ? [attributes.name] : [],
  );
  const edits = Object.fromEntries(names.map((name, index) => [name, `v${index}`]));
  expect(readForm(schema, submit(page, edits)).data).toEqual({
    'a.b': 'v0',
    a: { b: 'v1' },
    $schema: 'v2',
    'x[0]': 'v3',
    '': 'v4',
  });
});

test('further keys are added, renamed and removed, and never stand in for a declared one', () => {
  const schema = fromJsonSchema({
    type: 'object',
    properties: { owner: { type: 'integer', readOnly: true } },
    additionalProperties: { type: 'integer' },
  });
  const record = { owner: 1, a: 2, b: 3 };
  const after = (page: string, button: string) =>
    renderForm(schema, {
      record,
      hidden: { token: 'x' },
      ...readForm(schema, submit(page, {}, button), { record }),
    });
  const page = after(after(renderForm(schema, { record }), 'Remove Other entries 1'), 'Add to Other entries');
  const post = (key: string) =>
    readForm(schema, submit(page, { '$key:b': 'c', '$key:new1': key, new1: '4' }), { record });
  expect(post('d').data).toEqual({ owner: 1, c: 3, d: 4 });
  expect(post('owner').issues).toMatchObject([{ code: 'pattern' }]);
});

test('a schema that unfolds into billions of fields gives a small form, which opens to any depth', () => {
  const level = (next: number) => ({
    type: 'object',
    required: ['a'],
    properties: Object.fromEntries(
      Array.from('abcdefgh', (name) => [name, { $ref: `#/definitions/${next}` }]),
    ),
  });
  const levels = Array.from({ length: 12 }, (_, index) => [index, level(index + 1)]);
  const definitions = Object.fromEntries([...levels, [12, { type: 'string' }]]);
  const schema = fromJsonSchema({ definitions, ...level(1) });
  expect(renderForm(schema).length).toBeLessThan(200_000);
  const deepest = Array(12).fill('a').join('.');
  const { data, submitted } = readForm(schema, { [deepest]: 'found' });
  expect(JSON.stringify(data)).toBe(`${'{"a":'.repeat(12)}"found"${'}'.repeat(12)}`);
  expect(named(renderForm(schema, { submitted }), deepest)?.attributes.value).toBe('found');
});

test('of a union of 300 kinds, only the stored one is drawn', () => {
  const oneOf = Array.from({ length: 300 }, (_, index) => ({
    type: 'object',
    required: ['kind'],
    properties: { kind: { const: `k${index}` }, [`size${index}`]: { type: 'integer' }, next: { $ref: '#' } },
  }));
  const schema = fromJsonSchema({ oneOf });
  const record = { kind: 'k250', size250: 1, next: { kind: 'k7' } };
  const page = renderForm(schema, { record });
  expect(named(page, 'size249')).toBeUndefined();
  expect(readForm(schema, submit(page, { 'next.size7': '2' }), { record }).data).toEqual({
    ...record,
    next: { kind: 'k7', size7: 2 },
  });
  expect(readForm(schema, { kind: 'k1' }, { record }).data).toEqual({ kind: 'k1', next: record.next });
});

test.for([
  [{ type: 'integer' }, { value: '7' }, 7],
  [{ type: 'boolean' }, {}, false],
  [{ type: 'string', format: 'date' }, { value: '2024-02-29' }, '2024-02-29'],
  [{ type: 'array', items: { type: 'number' } }, { 0: '1.5' }, [1.5]],
  [true, { value: '{"a": [1]}' }, { a: [1] }],
] as const)('the root may be %j', ([json, edits, expected]) => {
  const schema = fromJsonSchema(json);
  expect(schema.toJSONValue(readForm(schema, submit(renderForm(schema), edits)).data)).toEqual(expected);
});
