import { Ajv } from 'ajv';
import fc from 'fast-check';
import { compileValue, deserialize, serialize } from 'omnischema';
import { expect, test } from 'vitest';
import { fromJsonSchema, toJsonSchema } from './index.js';

const RUNS = Number(process.env.RUNS ?? 300);
const key = fc.constantFrom('a', 'b', 'x.y', '$c');
const simple = fc.constantFrom(
  null,
  true,
  false,
  0,
  1,
  2,
  2.5,
  -3,
  '',
  'a',
  'ab',
  '😀',
  'ada@example.com',
  '2024-02-29',
);
const { value: values } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    simple,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(key, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  ),
}));

const count = fc.nat(3);
const types = fc.uniqueArray(
  fc.constantFrom('null', 'boolean', 'integer', 'number', 'string', 'array', 'object'),
  {
    minLength: 1,
    maxLength: 2,
  },
);
const names = fc.uniqueArray(key, { maxLength: 2 });
const some = (keywords, most) =>
  fc
    .array(fc.oneof(...Object.entries(keywords).map(([name, given]) => fc.tuple(fc.constant(name), given))), {
      maxLength: most,
    })
    .map(Object.fromEntries);

const SCALAR_KEYWORDS = {
  minimum: count,
  maximum: count,
  exclusiveMinimum: count,
  exclusiveMaximum: count,
  minLength: count,
  maxLength: count,
  pattern: fc.constantFrom('^a', 'b$'),
  multipleOf: fc.constantFrom(2, 0.5),
  enum: fc.uniqueArray(simple, { minLength: 1, maxLength: 3 }),
  const: values,
};

/** Random schemas, which may refer to `#/definitions/shared` from inside a list or object. */
function schemas(depth, extras) {
  const typed = (type, keywords) => some(keywords, 3).map((chosen) => ({ type, ...chosen }));
  const scalars = { ...SCALAR_KEYWORDS, ...extras.scalars };
  const leaf = fc.oneof(
    types.chain((type) => typed(type, scalars)),
    fc.constantFrom('string', 'integer', 'number').chain((type) => typed(type, scalars)),
    fc.oneof(fc.boolean(), some(scalars, 1)),
  );
  if (depth === 0) return leaf;
  const same = schemas(depth - 1, extras);
  const inner = fc.oneof({ arbitrary: same, weight: 5 }, fc.constant({ $ref: '#/definitions/shared' }));
  const several = (each) => fc.array(each, { minLength: 1, maxLength: 3 });
  const object = {
    required: names,
    minProperties: count,
    additionalProperties: inner,
    propertyNames: leaf,
    properties: fc.dictionary(key, inner, { minKeys: 1, noNullPrototype: true }),
    patternProperties: fc.dictionary(fc.constantFrom('^a', '^.$'), inner, { noNullPrototype: true }),
    dependencies: fc.dictionary(key, fc.oneof(names, same), { maxKeys: 1, noNullPrototype: true }),
    ...extras.object?.(inner),
  };
  const array = {
    items: fc.oneof(inner, several(inner)),
    additionalItems: inner,
    minItems: count,
    maxItems: count,
    uniqueItems: fc.boolean(),
  };
  const logic = { allOf: several(same), anyOf: several(same), oneOf: several(same), not: same };
  const condition = fc.record(Object.fromEntries(['if', 'then', 'else'].map((name) => [name, same])));
  const plain = fc.oneof(
    leaf,
    typed('object', object),
    typed('array', { ...array, ...extras.array?.(inner) }),
    some(object, 2),
  );
  return fc.oneof(
    plain,
    some(logic, 2),
    fc.tuple(plain, fc.oneof(some(logic, 1), condition)).map(([own, more]) => ({ ...own, ...more })),
  );
}

function check(extras, verify) {
  const documents = fc.tuple(schemas(2, extras), schemas(1, extras)).map(([value, shared]) => ({
    ...extras.root,
    type: 'object',
    properties: { value },
    definitions: { shared },
  }));
  fc.assert(fc.property(documents, fc.array(values, { minLength: 25, maxLength: 25 }), verify), {
    seed: 6,
    numRuns: RUNS,
  });
}

test('the verdict is that of Ajv: generated, interpreted, by the field alone, and exported again', () => {
  const ajv = new Ajv({ strict: false, validateSchema: false, code: { optimize: false } });
  check({}, (json, samples) => {
    const schema = fromJsonSchema(json);
    const field = schema.getField('value');
    const again = fromJsonSchema(toJsonSchema(schema));
    const validate = ajv.compile(json);
    for (const value of samples) {
      const verdicts = [
        schema.is({ value }),
        schema.safeParse({ value }, { jit: false }).success,
        field ? compileValue(field).is(value, { jit: false }) : false,
        again.is({ value }, { jit: false }),
      ];
      expect(verdicts).toEqual(verdicts.map(() => validate({ value })));
    }
  });
});

test('with defaults, dates and unevaluated keywords, both engines agree and results parse to themselves', () => {
  const extras = {
    root: { $schema: 'https://json-schema.org/draft/2019-09/schema' },
    scalars: { default: simple, format: fc.constantFrom('date', 'email') },
    object: (inner) => ({ unevaluatedProperties: inner, default: values }),
    array: (inner) => ({ unevaluatedItems: inner, contains: inner, maxContains: count }),
  };
  check(extras, (json, samples) => {
    const schema = fromJsonSchema(json);
    const closed = fromJsonSchema({
      ...json,
      properties: {
        value: { allOf: [json.properties.value], unevaluatedProperties: false, unevaluatedItems: false },
      },
    });
    expect([...deserialize(serialize(schema))][0].getFieldList()).toEqual(schema.getFieldList());
    for (const value of samples) {
      const { success, data, issues } = schema.safeParse({ value }, { jit: false });
      expect(schema.is({ value })).toBe(success);
      expect(closed.is({ value })).toBe(closed.is({ value }, { jit: false }));
      expect(success || issues.length > 0).toBe(true);
      if (success) expect(schema.parse(data)).toEqual(data);
      if (success) expect(schema.is(schema.toJSONValue(data))).toBe(true);
      const converted = schema.safeParse({ value }, { convert: true });
      if (converted.success) expect(schema.is(converted.data)).toBe(true);
    }
  });
});
