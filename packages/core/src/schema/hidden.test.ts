import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';

const { compile } = createRegistry();
const internal = (type) => ({ type, ui: { exclude: true } });
const User = compile(
  {
    id: internal('String'),
    name: 'String',
    password: { type: 'Password', validation: { max: 20 } },
    owner: internal('String'),
  },
  'User',
);
const user = { id: 'u1', name: 'Ada', password: 'hush', owner: 'acme' };

test.each([
  ['the public view', User.view('public')],
  ['the public view of a selection', User.pick(['name']).view('public')],
  ['a child of the public view', compile({}, { name: 'Child', parent: User.view('public') })],
])('nothing hidden gets through %s', (_, view) => {
  for (const shown of [
    view.parse(user, { unknown: 'keep' }),
    view.toJSONValue(user),
    view.convert(user),
    view.sanitize(user),
  ]) {
    expect(shown).toEqual({ name: 'Ada' });
  }
});

test('a client cannot pass off a password as a stored hash', () => {
  const password = `$scrypt$ln=15,r=8,p=1$${'a'.repeat(22)}$${'b'.repeat(43)}`;
  expect([
    User.is({ password }),
    User.view('create').is({ password }),
    User.view('update').is({ password }),
  ]).toEqual([true, false, false]);
});

let positions = 0;
const Row = compile({
  sku: 'String',
  position: { type: 'Integer', ui: { exclude: true }, default: () => ++positions },
});

test.each([
  [
    'a rule that compares rows by identity',
    {},
    [({ rows }) => rows.every((row, index) => rows.indexOf(row) === index)],
  ],
  ['a rule that clones', {}, [(record) => structuredClone(record).rows.length === 2]],
  ['a rule that asks with "in"', {}, [({ rows }) => 'position' in rows[0]]],
  ['a rule that spreads', {}, [({ rows }) => ({ ...rows[0] }).position > 0]],
  ['a rule on the list', { rules: [(rows) => rows[0].position > 0] }, []],
  ['unique rows', { uniqueItems: true }, []],
  ['a unique hidden column', { uniqueItems: 'position' }, []],
])('a view refuses no good record because of %s', (_, validation, rules) => {
  const Order = compile({ rows: { type: [Row], validation } }, { rules });
  const input = { rows: [{ sku: 'A' }, { sku: 'A' }] };
  expect(
    [Order, ...['create', 'update', 'public'].map((view) => Order.view(view))].map((schema) =>
      schema.is(input),
    ),
  ).toEqual([true, true, true, true]);
});

test('a calculation over all values is not redone without the hidden ones', () => {
  const calculate = (record) => Object.values(record).reduce((sum, part) => sum + part);
  const Bill = compile({ net: 'Integer', fee: internal('Integer'), sum: { type: 'Integer', calculate } });
  expect(Bill.view('public').parse(Bill.parse({ net: 1, fee: 2 }))).toEqual({ net: 1, sum: 3 });
});
