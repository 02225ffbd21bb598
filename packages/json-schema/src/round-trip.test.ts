import fc from 'fast-check';
import { compile, defineStringType } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { schemasWithRecords } from '../../../test/support/random-schemas.js';
import { fromJsonSchema, jsonSchemaGaps, toJsonSchema } from './index.js';

function outline(field) {
  const { kind, label, isRequired, enumValues, currency, validation } = field;
  const { min, max, scale, maxItems, patterns } = validation;
  // `required` comes back as a least length of one.
  const checks = { min: min === 1 ? undefined : min, max, scale, maxItems, enumValues, currency };
  const inner = kind === 'object' ? field.schema.fields : (field.members ?? (field.item ? [field.item] : []));
  const type = kind === 'scalar' ? field.type.name : kind;
  const parts = inner.toSorted((a, b) => a.name.localeCompare(b.name)).map(outline);
  return { type, label, isRequired, ...checks, patterns: patterns.map(({ source }) => source), parts };
}

describe.each(['draft-2020-12', 'draft-07', 'openapi-3.0'])('out to %s and in again', (target) => {
  test('types, labels, constraints and records survive', () => {
    const property = fc.property(
      schemasWithRecords({ untyped: false, composites: target !== 'openapi-3.0' }),
      ({ schema, records }) => {
        const back = fromJsonSchema(JSON.parse(JSON.stringify(toJsonSchema(schema, { target }))));
        expect(back.collectionName).toBe(schema.collectionName);
        for (const field of schema.fields)
          expect(outline(back.getField(field.name))).toEqual({
            ...outline(field),
            isRequired: field.isRequired && field.default === undefined,
          });
        for (const record of records) expect(back.parse(schema.toJSONValue(record))).toEqual(record);
      },
    );
    fc.assert(property, { seed: 6, numRuns: Number(process.env.RUNS ?? 60) });
  });

  test('the checks that no keyword can spell hold again', () => {
    const Payment = compile({
      card: 'CreditCardNumber',
      amount: 'Currency',
      day: { type: 'Date', validation: { min: '2000-01-01' } },
      code: defineStringType('VoucherCode', { validation: { max: 8 } }),
    });
    const back = fromJsonSchema(toJsonSchema(Payment, { target }));
    const { issues } = back.safeParse({ card: '4242424242424241', amount: 1.005, day: '1999-12-31' });
    expect(issues.map(({ path }) => path)).toEqual([['card'], ['amount'], ['day']]);
    expect(back.getField('code').type.name).toBe('VoucherCode');
  });
});

test('a condition survives', () => {
  const when = { field: 'kind', is: 'company' };
  const Buyer = compile({
    kind: { enum: ['person', 'company'] },
    vatId: { type: 'String', required: true, when },
  });
  expect(fromJsonSchema(toJsonSchema(Buyer)).getField('vatId')).toMatchObject({
    when,
    isRequired: true,
    label: 'Vat id',
  });
});

test('a comment that only looks like hints is a comment', () => {
  for (const text of [
    '{',
    '[]',
    '{"types":["Nothing"]}',
    '{"types":["String"],"scale":2}',
    '{"types":7,"labels":7}',
  ])
    expect(fromJsonSchema({ type: 'string', $comment: `omnischema 1 ${text}` }).parse('x')).toBe('x');
});

describe('in and out again', () => {
  const json = {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    properties: { a: { type: 'number', exclusiveMinimum: 0 }, next: { $ref: '#' } },
    not: { required: ['b'] },
    unevaluatedProperties: { type: 'string' },
  };
  const values = [{ a: 1 }, { a: 0 }, { next: { b: '' } }, { c: 1 }, { c: '' }];

  test('keywords that no field shows are kept', () => {
    const back = fromJsonSchema(toJsonSchema(fromJsonSchema(json)));
    expect(values.map((value) => back.is(value))).toEqual([true, false, false, false, true]);
    expect(jsonSchemaGaps(fromJsonSchema(json))).toEqual([]);
  });

  test('a target that lacks a keyword gets the fields, and a gap', () => {
    const options = { target: 'draft-07' };
    const back = fromJsonSchema(toJsonSchema(fromJsonSchema(json), options));
    expect(values.map((value) => back.is(value))).toEqual([true, false, true, false, true]);
    expect(jsonSchemaGaps(fromJsonSchema(json), options)[0].path).toEqual([]);
  });
});
