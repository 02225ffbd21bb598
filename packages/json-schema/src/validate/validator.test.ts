import { afterEach, expect, test, vi } from 'vitest';
import { fromJsonSchema } from '../index.js';

afterEach(() => vi.unstubAllGlobals());

const faultsOf = (json, value, options) =>
  fromJsonSchema(json)
    .safeParse(value, options)
    .issues?.map(({ path, code, message }) => [path.join('.'), code, message]);

test('every issue has its path, the core’s code, and a message built on the label', () => {
  const json = {
    title: 'Order',
    required: ['buyerName'],
    additionalProperties: false,
    properties: {
      buyerName: { type: 'string' },
      price: { title: 'Unit price', exclusiveMinimum: 0, multipleOf: 0.01 },
      tags: { type: 'array', items: { enum: ['new', 'sale'] }, uniqueItems: true },
    },
  };
  expect(faultsOf(json, { price: -1.005, tags: ['new', 'old', 'new'], '<secret>': 1 })).toEqual([
    ['buyerName', 'required', 'Buyer name is required.'],
    ['price', 'min', 'Unit price must be more than 0.'],
    ['price', 'scale', 'Unit price must be a multiple of 0.01.'],
    ['tags.1', 'enum', 'Tags must be one of: new, sale.'],
    ['tags.2', 'unique', 'Tags must not be repeated.'],
    ['<secret>', 'unknown', 'Order has no such field.'],
  ]);
  expect(faultsOf(json, {}, { translate: (key) => (key === 'required' ? 'Fehlt.' : undefined) })[0][2]).toBe(
    'Fehlt.',
  );
});

test('a union reports the faults of the member that was meant', () => {
  const shape = (kind, size) => ({
    type: 'object',
    properties: { kind: { const: kind }, [size]: { type: 'number' } },
    required: [size],
  });
  const json = { type: 'array', items: { oneOf: [shape('circle', 'radius'), shape('square', 'side')] } };
  expect(faultsOf(json, [{ kind: 'square', side: 'x' }, 7, { radius: 1, side: 1 }])).toEqual([
    ['0.side', 'type', 'Side must be a number.'],
    ['1', 'union', 'Value matches none of the allowed kinds.'],
    ['2', 'union', 'Value matches more than one of the allowed kinds.'],
  ]);
});

test('issues stop at 100', () => {
  expect(faultsOf({ items: { type: 'string' } }, Array(50_000).fill(0))).toHaveLength(100);
});

test.for([
  [0.01, [19.99, 0.07, 1e21, -4.35], [1.005, 0.1 + 0.2]],
  [1e-20, [3e-20, 7], [1.5e-20]],
  [3, [0, 3e22], [1e22, 4.5]],
])('multiples of %s are found in decimal', ([multipleOf, good, bad]) => {
  const { is } = fromJsonSchema({ multipleOf });
  expect([...good, ...bad].filter((value) => is(value))).toEqual(good);
});

test.for([true, false])(
  'with jit: %s, what JSON cannot hold is of no type, and undefined is absent',
  (jit) => {
    const { is } = fromJsonSchema({ type: ['number', 'string', 'object'], additionalProperties: false }).with(
      { jit },
    );
    expect([NaN, Infinity, new Date(), new Map(), undefined, 1n].filter((value) => is(value))).toEqual([]);
    expect(is({ a: undefined })).toBe(true);
  },
);

test.for([true, false])('with jit: %s, deep and cyclic data is a limit issue, even under not', (jit) => {
  const loop = [];
  loop.push(loop, loop);
  const deep = Array.from({ length: 100_000 }).reduce((inner) => [inner], []);
  const nest = { items: { $ref: '#/definitions/nest' } };
  for (const json of [nest, { not: nest }, { uniqueItems: true }]) {
    const schema = fromJsonSchema({ ...json, definitions: { nest } }).with({ jit });
    for (const value of [loop, deep]) {
      expect(schema.is(value)).toBe(false);
      expect(schema.safeParse(value, { convert: true, maxDepth: 1e6 }).issues).toMatchObject([
        { code: 'limit' },
      ]);
    }
  }
});

test.for([3, 30])('among %s properties, any text stays text and inherited members are no data', (count) => {
  const odd = ['__proto__', 'constructor', '"]; throw 1; //', '\u2028${1}`\\'];
  const names = [...odd, ...Array.from({ length: count }, (_, index) => `key${index}`)];
  const properties = Object.fromEntries(names.map((name) => [name, { enum: [name] }]));
  const schema = fromJsonSchema({ type: 'object', properties, additionalProperties: false });
  const record = Object.fromEntries(odd.map((name) => [name, name]));
  expect(Object.entries(schema.parse(record))).toEqual(Object.entries(record));
  expect(schema.is({})).toBe(true);
  expect(odd.filter((name) => schema.is({ [name]: 'other' }))).toEqual([]);
});

test('where generated code is forbidden it is tried once, and in a page only after heavy use', async () => {
  vi.resetModules();
  const fresh = await import('../index.js');
  const construct = vi.fn(() => {
    throw new EvalError('Forbidden');
  });
  vi.stubGlobal('Function', new Proxy(Function, { construct }));
  vi.stubGlobal('document', {});
  const { is } = fresh.fromJsonSchema({ type: 'integer' });
  for (let use = 0; use < 1000; use++) is(use);
  expect(construct).not.toHaveBeenCalled();
  expect([is(1), is('1'), fresh.fromJsonSchema({ type: 'string' }).is('1')]).toEqual([true, false, true]);
  // The core makes an attempt of its own.
  expect(construct).toHaveBeenCalledTimes(2);
  const other = fresh.fromJsonSchema({ type: 'number' });
  for (let use = 0; use < 2000; use++) other.is(use);
  expect(construct).toHaveBeenCalledTimes(2);
});

test.for([
  ['unevaluatedProperties', (child) => ({ properties: { next: child } }), { next: {} }, { next: { x: 1 } }],
  ['unevaluatedItems', (child) => ({ prefixItems: [child] }), [[[]]], [[[], 1]]],
])('a definition may hold itself, closed by %s', ([keyword, holding, good, bad]) => {
  const closed = () => ({ $ref: '#/$defs/link', [keyword]: false });
  const $schema = 'https://json-schema.org/draft/2020-12/schema';
  const { is } = fromJsonSchema({ $schema, ...closed(), $defs: { link: holding(closed()) } });
  expect([is(good), is(bad)]).toEqual([true, false]);
});
