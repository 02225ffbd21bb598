import { compile, DefinitionError, Types } from 'omnischema';
import { describe, expect, test, vi } from 'vitest';
import { Schema } from '../index.js';

const pathsOf = (reports: { path: string }[]) => reports.map(({ path }) => path);

describe('verdicts', () => {
  const union = (condition: string | undefined, ...types: unknown[]) => ({
    $type: 'union',
    condition,
    types,
  });
  test.each([
    ['string', ['', 'a'], [1, null, undefined]],
    ['?string', ['a', null, undefined], [1]],
    ['number', [0], ['0', NaN]],
    ['boolean', [false], [0]],
    ['bigint', [1n], [1, '1']],
    ['null', [null], [0, undefined]],
    ['any', [null, 0, {}], [undefined]],
    ['Email', ['ada@example.com'], ['ada', '']],
    [Types.Integer, [1], [1.5]],
    [compile({ n: 'Integer' }), [{}], [{ n: 'a' }, undefined]],
    [{ n: 'number' }, [{ n: 1 }], [{}, { n: 1, extra: 1 }, [], null]],
    [new Schema({ n: 'number' }), [{ n: 1 }], [{}, undefined]],
    [['number', 'string'], [[1, 'a']], [['a', 1], [1], [1, 'a', 2], 'number']],
    [
      ['number', '?string'],
      [[1, 'a'], [1, null], [1, undefined], [1]],
      [[], [1, 2]],
    ],
    [
      ['gold', 'string', 2],
      ['gold', 'string', 2],
      ['basic', ['gold']],
    ],
    [{ $type: 'array', items: 'number' }, [[], [1]], [['1'], [null], new Set([1]), undefined]],
    [{ $type: 'array', items: ['gold', 'basic'] }, [[], ['basic', 'basic', 'gold']], [['tin'], 'gold']],
    [{ '/Id$/': 'number', isPattern: true }, [{}, { userId: 1 }], [{ userId: '1' }, { user: 1 }]],
    [{ $type: '?array', items: '?number' }, [[null, 1], undefined], [['1']]],
    [{ $type: 'array', items: [{ n: 'number' }, 'string'] }, [[{ n: 1 }, '']], [[{ n: 1 }]]],
    [{ $type: 'set', items: 'number' }, [new Set(), new Set([1])], [[1], new Set(['1']), null, undefined]],
    [
      { $type: '?set', items: ['string', '?string'] },
      [new Set(['a', null]), new Set(['a']), null],
      [new Set([1])],
    ],
    [union(undefined, 'number', 'Integer', 'string'), [1, 1.5, ''], [true, null]],
    [union('anyof', 'string', '?number'), ['', 1, null, undefined], [true]],
    [union('oneof', 'number', 'Integer'), [1.5], [1, 'a']],
    [union('allof', 'number', 'Integer'), [1], [1.5]],
    [
      union('allof', { a: 'number' }, { a: 'Integer', b: 'string' }),
      [{ a: 1, b: '' }],
      [{ a: 1 }, { a: 1.5, b: '' }],
    ],
    [{ $type: '?number', $required: true }, [1], [undefined]],
    [{ $type: ['a', 'b'], $required: false }, ['a', undefined], ['c']],
    [{ n: 'number', $required: false }, [undefined], [{}]],
    [
      { $type: '?number', $rules: [(n: number) => n > 0, (n: number) => n % 2] },
      [1, undefined],
      [-1, 2, 'a'],
    ],
    [
      { $type: 'set', items: 'any', $rules: [(set: Set<unknown>) => set.size > 0] },
      [new Set([1])],
      [new Set()],
    ],
    [{ a: 'number', b: 'number', $rules: [({ a, b }) => a < b] }, [{ a: 1, b: 2 }], [{ a: 2, b: 1 }]],
    [
      { '/^[a-z]+Id$/g': { $type: 'number', isPattern: true } },
      [{}, { aId: 1, bId: 2 }],
      [{ aId: '1' }, { a: 1 }],
    ],
  ])('plan %#', (plan, good, bad) => {
    const [alone, nested] = [new Schema(plan), new Schema({ value: plan })];
    const verdicts = (value: unknown) => [nested.test({ value }).valid, nested.omni.is({ value })];
    expect(nested.warnings).toEqual([]);
    for (const value of good) expect(verdicts(value)).toEqual([true, true]);
    for (const value of bad)
      expect([alone.test(value).valid, ...verdicts(value)]).toEqual([false, false, false]);
    expect(alone.test(good[0]).valid).toBe(true);
  });
});

describe('test', () => {
  const order = new Schema({
    buyer: { name: 'string', age: { $type: 'number', $rules: [(age: number) => age >= 18 || 'Too young.'] } },
    rows: { $type: 'array', items: { sku: 'string' } },
    tags: { $type: '?set', items: 'string' },
  });

  test('gives each fault with its path', () => {
    const result = order.test({ buyer: { age: 9 }, rows: [{ sku: 'a' }, { sku: 1 }], tags: new Set([1]) });
    expect(result).toEqual([
      { path: 'root.buyer.name', message: 'Name is required.' },
      { path: 'root.buyer.age', message: 'Too young.' },
      { path: 'root.rows[1].sku', message: 'Sku must be text.' },
      { path: 'root.tags[0]', message: 'Tags must be text.' },
    ]);
    expect(result.valid).toBe(false);
    expect(pathsOf(order.test({ rows: [] }, 'order'))).toEqual(['order.buyer']);
    expect(pathsOf(order.test(7))).toEqual(['root']);
  });

  test('when partial, lets fields be missing at every depth, and nothing else', () => {
    expect(order.test({ buyer: {}, rows: [{}] }, 'root', true).valid).toBe(true);
    expect(pathsOf(order.test({ buyer: { age: 9 }, x: 1 }, 'root', true))).toEqual([
      'root.buyer.age',
      'root.x',
    ]);
  });

  test('refuses stored keys, although a named `omni` passes them', () => {
    const user = new Schema({ $id: 'user', name: 'string' });
    expect([user.test({ name: '', id: 1 }).valid, user.omni.is({ name: '', id: 1 })]).toEqual([false, true]);
  });
});

describe('calculated fields', () => {
  const cart = new Schema({
    total: (_, parent) => parent.rows.reduce((sum, { cost }) => sum + cost, 0),
    rate: 'number',
    rows: { $type: 'array', items: { price: 'number', cost: (_, parent, root) => parent.price * root.rate } },
    count: (sample) => sample.rows.length,
  });
  const sample = () => ({ rate: 2, rows: [{ price: 1 }, { price: 3 }], count: 9 });
  const calculated = {
    total: 8,
    rate: 2,
    rows: [
      { price: 1, cost: 2 },
      { price: 3, cost: 6 },
    ],
    count: 2,
  };

  test('are assigned in place, rows first', () => {
    const given = sample();
    expect(cart.calculate(given)).toBe(given);
    expect(given).toEqual(calculated);
  });

  test('are filled in by parsing too', () => {
    expect(cart.omni.parse(sample())).toEqual(calculated);
  });

  test('may be there or not when tested', () => {
    expect([cart.test(sample()).valid, cart.test(calculated).valid, cart.test({}).valid]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test('are reached through sets, tuples, unions and patterns', () => {
    const row = { n: 'number', twice: (_, { n }) => n * 2 };
    const schema = new Schema({
      set: { $type: 'set', items: [row] },
      union: { $type: 'union', types: [{ s: 'string' }, row] },
      '/^x/': { ...row, isPattern: true },
      absent: { ...row, $required: false },
    });
    expect(schema.calculate({ set: new Set([{ n: 1 }]), union: { n: 2 }, x1: { n: 3 } })).toEqual({
      set: new Set([{ n: 1, twice: 2 }]),
      union: { n: 2, twice: 4 },
      x1: { n: 3, twice: 6 },
    });
  });
});

describe('warnings', () => {
  test.each([
    ['strnig', 'root.a', 'There is no type "strnig".'],
    ['defineDataType', 'root.a', 'There is no type'],
    [7, 'root.a', 'A plan is'],
    [[], 'root.a', 'empty'],
    [[{ n: 'number' }], 'root.a', 'enumeration'],
    [{ $type: 'array' }, 'root.a', 'needs "items"'],
    [{ $type: 'union', types: [] }, 'root.a', '"types"'],
    [{ $type: 'union', types: ['string'], condition: 'xor' }, 'root.a', '"condition"'],
    [{ $type: 'string', $rules: ['long'] }, 'root.a', '"$rules"'],
    [new Schema({ b: 'nope' }), 'root.a.b', 'There is no type'],
  ])('fault %# is named, and refuses every value', (plan, path, message) => {
    const schema = new Schema({ a: plan });
    expect(schema.warnings).toEqual([{ path, message: expect.stringContaining(message) }]);
    expect(schema.test({ a: 'x' }).valid).toBe(false);
  });

  test.each([{ $requierd: false }, { $required: 'no' }, { $id: 7 }, { $meta: 'x' }])(
    '%j is ignored',
    (slip) => {
      const schema = new Schema({ $type: 'string', ...slip });
      expect([schema.warnings.length, schema.test('x').valid]).toEqual([1, true]);
    },
  );

  test('a-Z is read as a-zA-Z, in a class only', () => {
    const schema = new Schema({ '/^[a-Z]+Id$|a-Z/': { $type: '?number', isPattern: true } });
    expect(schema.warnings).toHaveLength(1);
    expect([{ myUserId: 1 }, { 'a-Z': 1 }, { _Id: 1 }].map((sample) => schema.test(sample).valid)).toEqual([
      true,
      true,
      false,
    ]);
  });

  test.each([{ name: String }, { '/Id$/': 'number' }, { $type: 'array', items: ['number', 'strnig'] }])(
    '%o is not misread in silence',
    (plan) => expect(new Schema(plan).warnings).toHaveLength(1),
  );

  test('a broken pattern matches nothing', () => {
    expect(pathsOf(new Schema({ '/(/': { $type: 'any', isPattern: true } }).warnings)).toEqual(['root./(/']);
  });

  test('a plan that contains itself throws', () => {
    const plan: Record<string, unknown> = {};
    plan.self = plan;
    expect(() => new Schema(plan)).toThrow(DefinitionError);
  });
});

test('pull finds a part by its id, at any depth', () => {
  const address = new Schema({
    $id: 'address',
    $meta: { '@name': 'Address', '@description': 'Where.' },
    zip: 'string',
  });
  const user = new Schema({
    $id: 'user',
    homes: { $type: 'array', items: address },
    age: { $type: 'number', $id: 'age' },
  });
  expect(user.pull('address')).toMatchObject({ id: 'address', name: 'Address', description: 'Where.' });
  expect(pathsOf(user.pull('address').test({}))).toEqual(['root.zip']);
  expect(user.pull('age').test(1).valid).toBe(true);
  expect(user.pull('user')).toBe(user);
  expect(user.pull('other')).toBeUndefined();
});

test('a module is given the schema, the options and the plan', () => {
  const [plan, options, module] = [{ n: 'number' }, { name: 'Counted', colour: 'red' }, vi.fn()];
  const schema = new Schema(plan, options);
  expect(schema.register('spy', module)).toBe(schema);
  expect(module.mock.calls).toEqual([[schema, options, plan]]);
  expect(schema.omni.collectionName).toBe('Counted');
});

test('a module of the class is given each later schema, pulled ones too', () => {
  const [inner, module] = [{ $id: 'inner', n: 'number' }, vi.fn()];
  Schema.register('spy', module);
  const pulled = new Schema({ inner }).pull('inner');
  expect(module.mock.calls).toHaveLength(2);
  expect(module.mock.lastCall).toEqual([pulled, {}, inner]);
});

test('bigints and sets travel as JSON', () => {
  const { omni } = new Schema({ big: 'bigint', set: { $type: 'set', items: 'bigint' } });
  const record = { big: 2n ** 70n, set: new Set([1n]) };
  expect(omni.parse(JSON.parse(JSON.stringify(omni.toJSONValue(record))))).toEqual(record);
});
