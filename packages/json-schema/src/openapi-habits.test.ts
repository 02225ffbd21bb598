import { createRegistry } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { fromJsonSchema, toJsonSchema } from './index.js';

const definitions = {
  Address: {
    type: 'object',
    description: 'Where.',
    properties: { city: { type: 'string' } },
    required: ['city'],
  },
  Day: { type: 'string', format: 'date' },
};
const [address, day] = Object.keys(definitions).map((name) => ({ $ref: `#/definitions/${name}` }));
const holding = (value: object) => fromJsonSchema({ type: 'object', properties: { value }, definitions });

describe('nullable', () => {
  test.each([
    [{ allOf: [address] }, { city: 'Oslo' }, {}],
    [{ type: 'object', allOf: [address] }, { city: 'Oslo' }, 1],
    [address, { city: 'Oslo' }, {}],
    [{ oneOf: [address, day] }, { city: 'Oslo' }, 'soon'],
    [{ anyOf: [{ type: 'integer' }, { type: 'boolean' }] }, 1, 'a'],
    [{ type: 'string', enum: ['a', 'b'] }, 'a', 'c'],
    [{ type: 'array', items: address }, [{ city: 'Oslo' }], [null]],
  ])('beside %j it adds null and nothing else', (keywords, good, bad) => {
    const Holder = holding({ ...keywords, nullable: true });
    for (const schema of [Holder, fromJsonSchema(toJsonSchema(Holder, { target: 'openapi-3.0' }))]) {
      for (const jit of [true, false])
        expect([null, good, bad].map((value) => schema.is({ value }, { jit }))).toEqual([true, true, false]);
    }
    expect(Holder.view('update').parse({ value: null })).toEqual({ value: null });
    expect(holding(keywords).is({ value: null })).toBe(false);
  });

  test('the field keeps its structure, its notes and its messages', () => {
    const Holder = holding({ nullable: true, allOf: [address] });
    expect(Holder.getField('value')).toMatchObject({ kind: 'object', nullable: true, description: 'Where.' });
    expect(Holder.safeParse({ value: {} }).issues).toMatchObject([
      { path: ['value', 'city'], code: 'required' },
    ]);
    expect(holding({ nullable: true, allOf: [day] }).parse({ value: '2024-02-29' }).value).toEqual(
      new Date('2024-02-29'),
    );
  });

  test('a schema may refer to itself through it', () => {
    const Link = fromJsonSchema({
      type: 'object',
      properties: { next: { nullable: true, allOf: [{ $ref: '#' }] } },
    });
    expect([{ next: { next: null } }, { next: { next: 1 } }].map((link) => Link.is(link))).toEqual([
      true,
      false,
    ]);
  });
});

describe('writeOnly', () => {
  const pin = { type: 'string', writeOnly: true };
  const shown = (keywords: object, value: unknown) => {
    const Holder = fromJsonSchema({ type: 'object', properties: { value: keywords }, definitions: { pin } });
    return Holder.view('public').sanitize(Holder.view('create').parse({ value })).value;
  };

  test.each([
    [pin, '1234', undefined],
    [{ type: 'integer', writeOnly: true }, 1234, undefined],
    [{ $ref: '#/definitions/pin' }, '1234', undefined],
    [{ allOf: [{ $ref: '#/definitions/pin' }], nullable: true }, '1234', undefined],
    [{ anyOf: [pin, { type: 'integer' }] }, '1234', undefined],
    [{ type: 'array', items: pin }, ['1234'], undefined],
    [{ type: 'object', properties: { a: {} }, writeOnly: true }, { a: 1 }, undefined],
    [{ type: 'object', properties: { a: {}, pin } }, { a: 1, pin: '1234' }, { a: 1 }],
    [{ type: 'object', additionalProperties: { writeOnly: true } }, { pin: '1234' }, undefined],
    [
      {
        type: 'object',
        properties: { a: {}, pin: { type: 'string' } },
        dependencies: { a: { properties: { pin } } },
      },
      { a: 1, pin: '1234' },
      { a: 1 },
    ],
    [
      { type: 'object', properties: { a: {} }, patternProperties: { '^p': pin } },
      { a: 1, p: '1234' },
      { a: 1 },
    ],
    [{ type: 'string', writeOnly: false }, '1234', '1234'],
  ])('the public view of %j hides what it marks', (keywords, value, expected) => {
    expect(shown(keywords, value)).toEqual(expected);
  });

  test('an export keeps it, and gives it to every secret', () => {
    const { compile, defineStringType } = createRegistry();
    const ApiKey = defineStringType('ApiKey', { traits: { secret: true } });
    const { properties } = toJsonSchema(
      compile({ password: 'Password', key: { type: ApiKey, default: 'k' } }),
    );
    for (const property of Object.values(properties)) {
      expect(property).toMatchObject({ format: 'password', writeOnly: true });
      expect(property).not.toHaveProperty('default');
    }
    expect(toJsonSchema(holding(pin))).toHaveProperty('properties.value.writeOnly', true);
  });
});
