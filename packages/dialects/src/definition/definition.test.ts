import fc from 'fast-check';
import { compile, createRegistry, DefinitionError } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { schemasWithRecords } from '../../../../test/support/random-schemas.js';
import {
  checkObjectDefinition,
  fromObjectDefinition,
  objectDefinitionGaps,
  toObjectDefinition,
} from '../index.js';

const accepts = (type: unknown, value: unknown) => fromObjectDefinition({ value: type }).is({ value });

describe('verdicts', () => {
  test.each([
    [{ type: 'string' }, ['', 'a'], [1, {}]],
    [{ type: 'number' }, [0, -1.5], ['1', NaN]],
    [{ type: 'boolean' }, [false], [0, 'true']],
    [{ type: 'date' }, [new Date(), '2020-01-01T10:00:00Z'], ['soon', 5, new Date(NaN)]],
    [{ type: 'function' }, [() => 1, async () => 1, Map], ['() => 1', {}]],
    [{ type: 'any' }, [0, '', [], {}, () => 1], []],
    [{ type: 'cloudedObject' }, [{}, { a: { b: 1 } }, new Map(), new Error('a')], [[], 'a']],
    [{ type: 'enum', subtype: ['a', 1, 'a'] }, ['a', 1], ['1', 'b']],
    [{ type: 'array', subtype: 'number' }, [[], [1, 2]], [1, ['1'], [null]]],
    [{ type: 'array', subtype: 'any' }, [[null, 1, 'a']], [{}]],
    [{ type: 'array', subtype: { n: { type: 'number', required: true } } }, [[{ n: 1 }]], [[{}], [1]]],
    [
      { type: 'object', subtype: { type: { type: 'string' } } },
      [{}, { type: 'a' }],
      [[], { type: 1 }, { other: 1 }],
    ],
  ])('%j', (type, good, bad) => {
    for (const value of good) expect(accepts({ ...type, required: true }, value)).toBe(true);
    for (const value of bad) expect(accepts(type, value)).toBe(false);
    for (const nothing of [undefined, null]) {
      expect(accepts(type, nothing)).toBe(true);
      expect(accepts({ ...type, required: true }, nothing)).toBe(false);
    }
  });

  test('a list of types takes any one, and is required if any says so', () => {
    const types = [{ type: 'string' }, { type: 'array', subtype: 'number', required: true }];
    expect(['', [], [1], 1, undefined].map((value) => accepts(types, value))).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
    expect(accepts([{ type: 'string' }, { type: 'number' }], undefined)).toBe(true);
  });

  test('an absent array stays absent', () => {
    expect(fromObjectDefinition({ tags: { type: 'array', subtype: 'string' } }).parse({})).toEqual({});
  });

  test('any property name works', () => {
    const names = ['__proto__', 'a.b', '$ref', 'constructor', ''];
    const schema = fromObjectDefinition(
      Object.fromEntries(names.map((name) => [name, { type: 'number' }])),
      'Odd',
    );
    const record = Object.fromEntries(names.map((name) => [name, 1]));
    expect(Object.entries(schema.parse(record))).toEqual(Object.entries(record));
    expect(Object.keys(toObjectDefinition(schema))).toEqual(names);
    expect(schema.collectionName).toBe('Odd');
  });
});

describe('a malformed definition', () => {
  test.each([
    [null, []],
    [{ a: 'string' }, ['a']],
    [{ a: [] }, ['a']],
    [{ a: {} }, ['a', 'type']],
    [{ a: [{ type: 'string' }, { type: 'text' }] }, ['a', 1, 'type']],
    [{ a: { type: 'string', required: 'yes' } }, ['a', 'required']],
    [{ a: { type: 'string', requierd: true } }, ['a', 'requierd']],
    [{ a: { type: 'string', subtype: 'number' } }, ['a', 'subtype']],
    [{ a: { type: 'array' } }, ['a', 'subtype']],
    [{ a: { type: 'array', subtype: 'array' } }, ['a', 'subtype']],
    [{ a: { type: 'object', subtype: 'string' } }, ['a', 'subtype']],
    [{ a: { type: 'enum', subtype: [] } }, ['a', 'subtype']],
    [{ a: { type: 'enum', subtype: ['x', true] } }, ['a', 'subtype', 1]],
    [{ a: { type: 'object', subtype: { b: { type: 'constructor' } } } }, ['a', 'subtype', 'b', 'type']],
  ])('%j is faulted at %j', (definition, path) => {
    expect(checkObjectDefinition(definition).map((issue) => issue.path)).toEqual([path]);
    expect(() => fromObjectDefinition(definition, 'Thing')).toThrow(DefinitionError);
    expect(() => fromObjectDefinition(definition, 'Thing')).toThrow(`Thing: ${path.join('.')}`);
  });

  test('one that contains itself is refused once', () => {
    const loop: Record<string, unknown> = {};
    loop.left = loop.right = { type: 'object', subtype: loop };
    expect(checkObjectDefinition(loop).map(({ code }) => code)).toEqual(['limit']);
  });

  test('a part that is shared at every level is walked once', () => {
    let subtype = {};
    for (let level = 0; level < 31; level++)
      subtype = { a: { type: 'object', subtype }, b: { type: 'object', subtype } };
    expect(Object.keys(toObjectDefinition(fromObjectDefinition(subtype)))).toEqual(['a', 'b']);
  });
});

describe('toObjectDefinition', () => {
  test('gives back what was read', () => {
    const definition = {
      name: { type: 'string', required: true },
      at: { type: 'date' },
      run: { type: 'function' },
      extra: { type: 'cloudedObject' },
      size: { type: 'enum', subtype: ['S', 2] },
      anything: { type: 'array', subtype: 'any' },
      either: [{ type: 'number' }, { type: 'array', subtype: 'boolean' }],
      rows: {
        type: 'array',
        subtype: { inner: { type: 'object', subtype: { any: { type: 'any' } } } },
        required: true,
      },
    };
    const schema = fromObjectDefinition(definition);
    expect(toObjectDefinition(schema)).toStrictEqual(definition);
    expect(objectDefinitionGaps(schema)).toEqual([]);
  });

  test('lists what it leaves out', () => {
    const schema = compile({
      email: 'Email',
      age: { type: 'Number', validation: { min: 1 } },
      grid: [['Number']],
    });
    expect(objectDefinitionGaps(schema)).toEqual([
      { path: ['email'], reason: 'An object definition cannot carry the type Email.' },
      { path: ['age'], reason: 'An object definition cannot carry validation.min.' },
      { path: ['grid'], reason: 'An object definition cannot carry the exact type of the items.' },
    ]);
  });

  test('ends at cycles and references', () => {
    const Tree = createRegistry().compile(
      { left: { schema: 'Tree', db: { persistence: 'embed' } }, owner: { schema: 'Tree' } },
      'Tree',
    );
    expect(fromObjectDefinition(toObjectDefinition(Tree)).is({ left: { left: {} }, owner: 'a1' })).toBe(true);
    expect(objectDefinitionGaps(Tree).map(({ path }) => path)).toEqual([['left'], ['owner']]);
  });

  test('is well formed, and refuses no good record, for any schema', () => {
    const property = fc.property(schemasWithRecords(), ({ schema, records }) => {
      const imported = fromObjectDefinition(JSON.parse(JSON.stringify(toObjectDefinition(schema))));
      for (const record of records) expect(imported.safeParse(record).issues).toBeUndefined();
    });
    fc.assert(property, { seed: 6, numRuns: 100 });
  });
});
