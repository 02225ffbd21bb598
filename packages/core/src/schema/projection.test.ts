import fc from 'fast-check';
import { createRegistry, deserialize, serialize } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { faults } from '../../../../test/support/verdicts.js';

const { compile } = createRegistry();
const owner = { type: 'Integer', ui: { exclude: true } };
const withRule = (rule, more = {}) =>
  compile({ a: 'Integer', b: 'Integer', owner, ...more }, { rules: [rule] });

describe('a rule that needs no absent field', () => {
  const rules = {
    reads: ({ a }) => a > 0,
    spreads: (record) => ({ ...record }).a > 0,
    'takes the rest': ({ ...rest }) => rest.a > 0,
    assigns: (record) => Object.assign({}, record).a > 0,
    clones: (record) => structuredClone(record).a > 0,
    serialises: (record) => JSON.parse(JSON.stringify(record)).a > 0,
    'lists entries': (record) => Object.entries(record).every(([key, value]) => key !== 'a' || value > 0),
  };

  test.each(Object.entries(rules))('holds in every projection if it %s', (_, rule) => {
    const Whole = withRule(rule);
    const projections = [
      ...['create', 'form', 'public', 'ui'].map((view) => Whole.view(view)),
      Whole.pick(['a']),
      Whole.omit(['b']),
      Whole.partial(),
      Whole.view('create').omit(['b']).partial(),
    ];
    const agrees = (a) => projections.every((schema) => schema.is({ a }) === a > 0);
    fc.assert(fc.property(fc.integer({ min: -3, max: 3 }), agrees), { seed: 1, numRuns: 20 });
  });

  test('throws as it does in the whole schema', () => {
    const Whole = withRule(({ a }) => a.missing.length > 0);
    expect(() => Whole.view('create').is({ a: 1 })).toThrow(TypeError);
  });

  test('holds if it reads a key of that name in another record, or all the values of a map', () => {
    const more = { meta: compile({ owner: 'Integer' }), prices: { map: 'Integer' } };
    const named = withRule(({ meta }) => meta.owner > 0, more);
    const summed = withRule(({ prices }) => Object.values(prices).reduce((x, y) => x + y, 0) > 5, more);
    expect(faults(named.view('create').safeParse({ meta: {} }))).toEqual(['rule']);
    expect(faults(summed.view('create').safeParse({ prices: { tea: 1 } }))).toEqual(['rule']);
  });

  test('is the very same function where nothing is absent', () => {
    const Plain = compile({ a: 'Integer' }, { rules: [rules.reads] });
    expect(Plain.view('create').rules[0]).toBe(rules.reads);
  });
});

test.each([
  ['reads it', (record) => record.owner === 7],
  ['asks for it', (record) => Object.hasOwn(record, 'owner')],
  ['throws without it', (record) => record.owner.toFixed() === '7'],
  ['throws without it in a copy', (record) => ({ ...record }).owner.toFixed() === '7'],
  ['tests it in a clone', (record) => structuredClone(record).owner !== undefined],
  ['adds it up', (record) => Object.values(record).reduce((x, y) => x + y) === 8],
])('a rule that needs an absent field waits for the whole record if it %s', (_, rule) => {
  const Whole = withRule(rule);
  expect(Whole.is({ a: 1, owner: 7 })).toBe(true);
  expect(Whole.view('create').is({ a: 1 })).toBe(true);
  expect(Whole.view('create').omit(['b']).is({ a: 1 })).toBe(true);
});

test('a calculation that spreads its record is redone in a view', () => {
  const Item = compile({
    a: 'Integer',
    owner,
    twice: { type: 'Integer', calculate: (item) => ({ ...item }).a * 2 },
  });
  expect(Item.view('ui').parse({ a: 2, twice: 99 })).toEqual({ a: 2, twice: 4 });
});

test('equal selections are one schema, and many selections do not displace a view', () => {
  const names = 'a b c d e f g h i'.split(' ');
  const Wide = compile(Object.fromEntries(names.map((name) => [name, 'String'])));
  const [view, first] = [Wide.view('public'), Wide.omit(['a', 'b'])];
  expect(Wide.omit(['b', 'a', 'a'])).toBe(first);
  expect(Wide.pick(['a', 'b'])).not.toBe(first);
  for (let bits = 0; bits < 512; bits++) Wide.pick(names.filter((_, index) => bits & (1 << index)));
  expect(Wide.omit(['a', 'b'])).not.toBe(first);
  expect(Wide.view('public')).toBe(view);
});

describe('what a client sends', () => {
  const Seller = compile(
    {
      name: { type: 'String', required: true },
      password: { type: 'Password', required: true, validation: { max: 20 } },
      pin: { type: 'String', required: true, writeOnly: true },
      initial: { type: 'String', calculate: ({ name }) => name[0] },
      owner,
    },
    { name: 'Seller', db: { timestamps: true } },
  );
  const Line = compile({ price: 'Integer', tax: { type: 'Integer', calculate: ({ price }) => price / 10 } });
  const Sale = compile(
    { seller: Seller, lines: [Line], number: { type: 'Integer', db: { sequence: true } } },
    'Sale',
  );
  const password = `$scrypt$ln=15,r=8,p=1$${'a'.repeat(22)}$${'b'.repeat(43)}`;
  const stored = Seller.parse({
    id: 's1',
    _version: 2,
    name: 'Ada',
    password,
    pin: '1',
    owner: 1,
    createdAt: new Date(0),
  });

  test('may refer to a record as the store or the API gave it', () => {
    for (const view of ['create', 'update', 'form']) {
      for (const seller of [stored, Seller.view('public').parse(stored)]) {
        const parsed = Sale.view(view).parse({ seller }).seller;
        expect(parsed).toMatchObject({ id: 's1', name: 'Ada' });
        expect(['initial', 'owner', 'createdAt'].filter((key) => key in parsed)).toEqual([]);
      }
    }
    expect(faults(Sale.view('create').safeParse({ seller: { id: 's1', nme: 'Ada' } }))).toEqual([
      'seller.name required',
      'seller.nme unknown',
    ]);
  });

  test('loses the server’s values in the form view, which still refuses a misspelt key', () => {
    const submitted = { id: 'x', _version: 1, number: 7, lines: [{ price: 10, tax: 99 }] };
    expect(Sale.view('form').parse(submitted)).toEqual({ lines: [{ price: 10 }] });
    expect(Sale.view('create').is({ number: 7 })).toBe(false);
    expect(faults(Sale.view('form').safeParse({ ...submitted, lnes: [] }))).toEqual(['lnes unknown']);
  });
});

test('the keys of a hidden pattern field are withheld, after serialising too', () => {
  const patternFields = [
    { pattern: /^pub/, field: 'String' },
    { pattern: /^p/, field: { type: 'String', writeOnly: true } },
    { pattern: /./, field: 'String' },
  ];
  const view = compile({ place: 'String' }, { name: 'Keys', unknown: 'keep', patternFields }).view('public');
  const shown = { place: 'a', public: 'b', other: 'c' };
  for (const schema of [view, deserialize(serialize(view)).Keys]) {
    for (const method of ['parse', 'sanitize', 'toJSONValue'])
      expect(schema[method]({ ...shown, pin: '1' })).toEqual(shown);
  }
});

test('a withheld value is refused in the name of its field', () => {
  const Post = compile({ viewCount: { type: 'Integer', readOnly: true } });
  expect(Post.view('create').safeParse({ viewCount: 1 }).issues[0].message).toBe('View count cannot be set.');
});
