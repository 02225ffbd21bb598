import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { faults } from '../../../../test/support/verdicts.js';

const { compile } = createRegistry();
const Line = compile({
  price: { type: 'Currency', required: true },
  cost: { type: 'Currency', ui: { exclude: true } },
  double: { type: 'Currency', calculate: ({ price }) => price * 2 },
});
const Account = compile(
  {
    name: { type: 'String', required: true },
    role: { enum: ['user', 'admin'], default: 'user' },
    note: 'String',
    nickname: { type: 'String', nullable: true },
    password: 'Password',
    ownerId: { type: 'Integer', ui: { exclude: true } },
    joined: { type: 'Date', readOnly: true },
    address: compile({ zip: { type: 'PostalCode', required: true }, city: 'City' }),
    boss: { schema: 'Accounts' },
    lines: [Line],
  },
  {
    name: 'Accounts',
    rules: [
      ({ name, note }) => name !== note || 'Not the same.',
      ({ lines }) => lines.every(({ double }) => double < 100),
    ],
  },
);
const stored = Account.parse({
  id: 'a1',
  name: ' Ada ',
  role: 'admin',
  note: 'hi',
  password: 'hush',
  ownerId: 7,
  address: { zip: '1', city: 'Paris' },
  boss: { id: 'a2', name: 'Bo', password: 'hush' },
  lines: [{ price: 1, cost: 1 }, { price: 2 }],
});

test('create refuses what is the server’s, at any depth and whatever the policy', () => {
  const create = Account.view('create');
  const input = {
    name: 'A',
    id: 'x',
    ownerId: 1,
    joined: '2020-01-01',
    lines: [{ price: 1, cost: 1, double: 2 }],
  };
  expect(faults(create.safeParse(input))).toEqual([
    'lines.0.cost unknown',
    'lines.0.double unknown',
    'id unknown',
    'ownerId unknown',
    'joined unknown',
  ]);
  expect(create.parse(input, { unknown: 'keep' })).toEqual({
    name: 'A',
    role: 'user',
    lines: [{ price: 1 }],
  });
  expect(Account.view('create')).toBe(create);
});

test('a rule holds in a view unless it looks for what the view lacks', () => {
  expect(faults(Account.view('create').safeParse({ name: 'A', note: 'A', lines: [{ price: 99 }] }))).toEqual([
    'rule',
  ]);
  expect(Account.partial().parse({ role: 'admin' })).toEqual({ role: 'admin' });
});

test('update is a merge patch', () => {
  const update = Account.view('update');
  expect(update.parse({ name: 'Al' })).toStrictEqual({ name: 'Al' });
  expect(update.parse({ note: null, address: { city: null }, lines: { 1: { price: 3 } } })).toEqual({
    note: null,
    address: { city: null },
    lines: { 1: { price: 3 } },
  });
  expect(update.parse({ note: ' ' }, { convert: true })).toEqual({ note: null });
  expect(faults(update.safeParse({ name: null, address: { zip: null }, lines: [{}] }))).toEqual([
    'name required',
    'address.zip required',
    'lines.0.price required',
  ]);
  expect(faults(update.safeParse({ name: '', lines: { 0: { cost: 1 } } }))).toEqual([
    'name required',
    'lines.0.cost unknown',
  ]);
});

test('public shows nothing internal and no password, at any depth', () => {
  const view = Account.view('public');
  for (const shown of [view.parse(stored), view.parse(stored, { unknown: 'keep' }), view.sanitize(stored)]) {
    expect(JSON.stringify(shown)).not.toMatch(/hush|ownerId|cost/);
    expect(shown).toMatchObject({
      boss: { id: 'a2', name: 'Bo' },
      lines: [{ price: 1, double: 2 }, { price: 2 }],
    });
  }
  const Keys = compile({
    list: ['Password'],
    map: { map: 'Password' },
    either: { anyOf: ['Integer', 'Password'] },
  });
  expect(Keys.view('public').getFieldList()).toEqual([]);
});

test('a calculated field keeps its value in a view that hides its inputs', () => {
  const Item = compile({
    cost: { type: 'Currency', ui: { exclude: true } },
    price: { type: 'Currency', calculate: ({ cost }) => cost * 2 },
  });
  expect(Item.view('public').parse(Item.parse({ cost: 2 }))).toEqual({ price: 4 });
});

test('ui lacks the internal fields alone, at any depth', () => {
  expect(faults(Account.view('ui').safeParse(stored))).toEqual(['lines.0.cost unknown', 'ownerId unknown']);
  expect(Account.view('ui').parse(Account.sanitize(stored, true))).toMatchObject({ password: 'hush' });
});

test('pick and omit', () => {
  expect(Account.pick(['note', 'name']).getFieldList()).toEqual(['name', 'note']);
  expect(Line.omit(['cost']).parse({ price: 2 })).toEqual({ price: 2, double: 4 });
  expect(() => Account.pick(['nam'])).toThrow(/Did you mean "name"/);
  expect(() => Account.view('edit')).toThrow(/no view "edit"/);
});

test('applyPatch merges objects, replaces lists and references, and checks the whole', () => {
  const patched = (patch, options) => Account.applyPatch(stored, patch, options);
  const { note: _, ...withoutNote } = stored;
  expect(patched({ note: null, role: null, nickname: null }).data).toEqual({
    ...withoutNote,
    role: 'user',
    nickname: null,
  });
  expect(patched({ address: { city: 'Rome' } }).data.address).toEqual({ zip: '1', city: 'Rome' });
  expect(patched({ boss: { id: 'a3', name: 'Cy' } }).data.boss).not.toHaveProperty('password');
  expect(patched({ lines: [{ price: 5 }] }).data.lines).toEqual([{ price: 5, double: 10 }]);
  expect(patched({ lines: { 0: { price: 5 } } }).data.lines).toEqual([
    { price: 5, cost: 1, double: 10 },
    stored.lines[1],
  ]);
  expect(faults(patched({ lines: { 999999999: { price: 5 } } }))).toEqual(['lines.999999999 unknown']);
  expect(faults(patched({ name: 'hi' }))).toEqual(['rule']);
  expect(faults(patched('x'))).toEqual(['type']);
  expect(patched({ ownerId: ' 8 ', note: '' }, { convert: true }).data).toEqual({
    ...withoutNote,
    ownerId: 8,
  });
});

test('a converting patch reports all issues, but none about a field that it switches off', () => {
  const Form = compile({
    day: 'Date',
    name: { type: 'String', required: true },
    on: 'Boolean',
    size: { type: 'Integer', when: { field: 'on', is: true } },
  });
  const patched = (patch) => Form.applyPatch({ name: 'A', on: true }, patch, { convert: true });
  expect(faults(patched({ day: '03/04/1990', name: '', size: 'x' }))).toEqual([
    'day ambiguous',
    'name required',
    'size type',
  ]);
  expect(patched({ on: 'no', size: 'x' }).data).toEqual({ name: 'A', on: false });
});

test('a blank record has defaults and empty lists', () => {
  const Form = compile({
    name: { type: 'String', required: true },
    tags: [{ type: 'String', required: true }],
    n: { type: 'Integer', default: 1, ui: { exclude: true } },
  });
  expect(Form.getDefaultRecord()).toEqual({ tags: [], n: 1 });
  expect(Form.getDefaultRecord(true)).toEqual({ tags: [] });
});

test('sanitize keeps declared fields only, of database documents too', () => {
  const document = new (class Document {
    toObject = () => ({ name: 5, __v: 0, ownerId: 1, lines: [{ _id: 'x', price: 1, cost: 1 }] });
  })();
  expect(Account.sanitize(document)).toEqual({ name: 5, ownerId: 1, lines: [{ price: 1, cost: 1 }] });
  expect(Account.sanitize(document, true)).toEqual({ name: 5, lines: [{ price: 1 }] });
});

test('convert types what it can, and validates nothing', () => {
  const input = {
    ownerId: 'x',
    joined: '2020-01-01',
    role: 'ADMIN',
    note: ' ',
    lines: [{ price: '1.005' }],
    extra: '1',
  };
  const converted = {
    ownerId: 'x',
    joined: new Date('2020-01-01'),
    role: 'admin',
    lines: [{ price: 1.005 }],
  };
  expect(Account.convert(input)).toEqual({ ...converted, extra: '1' });
  expect(Account.convert(input, true)).toEqual(converted);
});

test('a repeated row and a missing row are worded as rows', () => {
  const Post = compile({ tags: [{ type: 'String', validation: { uniqueItems: true } }] });
  const messageOf = (tags) => Post.applyPatch({ tags: ['a', 'b'] }, { tags }).issues[0].message;
  expect(messageOf({ 1: 'a' })).toBe('Tags must not be repeated.');
  expect(messageOf({ 2: 'c' })).toBe('Tags has no such item.');
});
