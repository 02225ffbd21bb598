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
