import { createRegistry } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { readForm } from './read-form.js';

const { compile } = createRegistry();
const Address = compile({
  street: 'StreetAddress',
  zip: { type: 'PostalCode', required: true },
  geo: { type: 'String', ui: { exclude: true } },
});
const Contact = compile(
  {
    name: { type: 'FullName', required: true },
    note: 'String',
    age: 'Integer',
    balance: 'Currency',
    news: { type: 'Boolean', default: true },
    phone: ['Phone'],
    home: Address,
    addresses: [Address],
    ownerId: { type: 'Integer', ui: { exclude: true } },
    since: { type: 'Date', readOnly: true },
  },
  'Contact',
);
const record = Contact.parse({
  id: 'c1',
  _version: 3,
  name: ' Ada ',
  note: 'hi',
  ownerId: 7,
  since: '2020-01-01',
  phone: ['111', '222'],
  addresses: [
    { zip: '1', geo: 'one' },
    { zip: '2', geo: 'two' },
  ],
});
const edit = (query: string, options = {}) =>
  readForm(Contact, new URLSearchParams(query), { record, ...options });
const faults = ({ issues = [] }: { issues?: { path: unknown[]; code: string }[] }) =>
  issues.map(({ path, code }) => `${path.join('.')} ${code}`);

describe('editing', () => {
  test('what was not on the page is left alone, and what was emptied is cleared', () => {
    const { note, ...rest } = record;
    expect(edit('')).toStrictEqual({ success: true, data: { ...rest, note } });
    expect(edit('note=&phone.1=333').data).toStrictEqual({ ...rest, phone: ['111', '333'] });
  });

  test('a blank number is no value, never zero', () => {
    expect(edit('age=+++').data).not.toHaveProperty('age');
    expect(faults(readForm(compile({ age: { type: 'Integer', required: true } }), { age: ' ' }))).toEqual([
      'age required',
    ]);
  });

  test('machine formats come before the locale', () => {
    expect(edit('balance=1.25', { locale: 'de' }).data?.balance).toBe(1.25);
    expect(edit('balance=1.234,50', { locale: 'de' }).data?.balance).toBe(1234.5);
  });

  test('a box is unticked only if it was on the page', () => {
    expect(
      ['', '$box:news=1', '$box:news=1&news=on', 'news=false'].map((query) => edit(query).data?.news),
    ).toEqual([true, false, true, false]);
  });

  test('a hand-written box may follow a hidden input that says "unticked"', () => {
    const options = { record: { ...record, news: false } };
    expect(edit('news=0&news=1', options).data?.news).toBe(true);
    expect(edit('news=&news=on', options).data?.news).toBe(true);
    expect(faults(edit('news=on&news=false'))).toEqual(['news type']);
  });

  test('a group of boxes keeps a box that was unticked', () => {
    const schema = compile({ mail: compile({ news: { type: 'Boolean', default: true } }) });
    expect(readForm(schema, { '$box:mail.news': '1' }).data).toEqual({ mail: { news: false } });
    expect(readForm(schema, { '$box:mail.news': '1', 'mail.news': 'true' }).data).toEqual({});
  });

  test('in a new record, a field that waits for an unticked box exists', () => {
    const schema = compile({
      same: 'Boolean',
      other: { type: 'String', when: { field: 'same', is: false } },
    });
    expect(readForm(schema, { '$box:same': '1', other: 'x' }).data).toEqual({ same: false, other: 'x' });
  });

  test('a default can be cleared only where the field is nullable, or a list', () => {
    const schema = compile({
      a: { type: 'Integer', default: 1 },
      b: { type: 'Integer', default: 1, nullable: true },
      c: [{ type: 'Integer', default: [1] }],
    });
    expect(readForm(schema, { a: '', b: '', 'c.0': '' }, { record: { a: 2, b: 2, c: [2] } }).data).toEqual({
      a: 1,
      b: null,
      c: [],
    });
  });

  test('broken JSON is refused, and does not pass as text', () => {
    const schema = compile({ x: 'Any' });
    expect(faults(readForm(schema, { x: '{"a": 1,}' }))).toEqual(['x format']);
    expect(['plain', '[1]', '"12"'].map((x) => readForm(schema, { x }).data?.x)).toEqual([
      'plain',
      [1],
      '12',
    ]);
  });

  test('a picked id is a number if the declared or the stored id is one', () => {
    const schema = compile({ a: Contact, b: Contact, c: compile({ id: 'Integer' }, 'Numbered') });
    const { data } = readForm(schema, { a: '8', b: '8', c: '8' }, { record: { a: 7, b: '7' } });
    expect(data).toEqual({ a: 8, b: '8', c: 8 });
  });

  test('issues count rows as the page does', () => {
    expect(faults(edit('phone.0=&phone.1=x&addresses.0.zip=&addresses.0.street=Main'))).toEqual([
      'phone.1 format',
      'addresses.0.zip required',
    ]);
  });

  test('a stored hash passes, though a new password like it would not', () => {
    const schema = compile({
      pin: { type: 'Password', required: true, validation: { max: 4 } },
      again: { type: 'Password', confirms: 'pin' },
    });
    const options = { record: { pin: 'a long hash' } };
    expect(readForm(schema, { pin: '', again: '' }, options).data).toEqual(options.record);
    expect(faults(readForm(schema, { pin: 'a long hash' }, options))).toEqual(['pin max', 'again rule']);
  });

  test('stored keys that the schema does not declare survive', () => {
    expect(edit('note=new', { record: { ...record, legacy: 1 } }).data).toMatchObject({
      note: 'new',
      legacy: 1,
    });
  });

  test('a member of a family is edited as its own kind', () => {
    const Animal = compile({ name: 'String' }, { name: 'Animal', db: { inheritance: 'single' } });
    compile({ breed: 'String' }, 'Dog', Animal);
    expect(readForm(Animal, { breed: 'Pug' }, { record: { _type: 'Dog' } }).data).toEqual({
      _type: 'Dog',
      breed: 'Pug',
    });
  });

  test("a map's keys must be given, and differ", () => {
    const schema = compile({ labels: { map: 'String' } });
    const post = (key: string) =>
      readForm(schema, { 'labels.b': 'B', '$key:labels.b': key }, { record: { labels: { a: 'A' } } });
    expect([faults(post('')), faults(post('a'))]).toEqual([['labels.b required'], ['labels.a unique']]);
    expect(Object.keys(post('__proto__').data?.labels ?? {})).toEqual(['a', '__proto__']);
  });

  test('a body that names no kind is read as the kind that suits it', () => {
    const schema = compile({ x: { anyOf: ['Integer', 'Email', compile({ a: 'Integer' }), ['Date']] } });
    const bodies = [{ x: '7' }, { x: 'a@example.com' }, { 'x.a': '1' }, { 'x.0': '2024-02-29' }];
    expect(bodies.map((body) => readForm(schema, body).data?.x)).toEqual([
      7,
      'a@example.com',
      { a: 1 },
      [new Date('2024-02-29')],
    ]);
  });

  test('a button saves nothing, and hidden values follow their row', () => {
    const moved = edit('$do:addresses.1=up&age=x');
    expect(moved).toMatchObject({
      success: false,
      issues: [],
      submitted: { age: 'x', 'addresses.0.zip': '2' },
    });
    expect(readForm(Contact, { ...moved.submitted, age: '' }, { record }).data?.addresses).toEqual(
      record.addresses.toReversed(),
    );
  });
});

describe('bodies', () => {
  test('FormData and flat or nested objects read alike', () => {
    const form = new FormData();
    for (const [name, value] of new URLSearchParams('name=Al&phone.0=555&addresses.0.zip=9'))
      form.append(name, value);
    const nested = { name: 'Al', phone: ['555'], addresses: [{ zip: '9' }] };
    for (const body of [form, Object.fromEntries(form), nested])
      expect(readForm(Contact, body).data).toEqual({ ...nested, news: true });
  });

  test('text is refused with advice', () => {
    expect(() => readForm(Contact, 'name=Al' as never)).toThrow(/new URLSearchParams/);
  });
});

describe('a tampered post', () => {
  test('cannot reach hidden, read-only, stored or undeclared keys', () => {
    const query =
      'ownerId=1&since=1999-01-01&id=x&_version=9&addresses.0.geo=x&admin=1&__proto__.admin=1&constructor.prototype.admin=1&addresses={}';
    expect(edit(query.replace('&addresses={}', '')).data).toStrictEqual(record);
    expect(edit(query).data ?? record).toStrictEqual(record);
    expect({}).not.toHaveProperty('admin');
  });

  test('makes one row of row 999999999, and none of other keys', () => {
    expect(edit('phone.999999999=333&phone.-1=4&phone.length=9&phone.1e9=5').data?.phone).toEqual([
      '111',
      '222',
      '333',
    ]);
  });

  test("cannot copy a row's hidden values", () => {
    expect(edit('$rows:addresses=0.0&addresses.1.zip=9').data?.addresses).toEqual([
      { zip: '1', geo: 'one' },
      { zip: '9' },
    ]);
  });

  test('gets an issue for a repeated key, a file or an object where text belongs', () => {
    const form = new FormData();
    form.append('name', new Blob(['x']));
    const bodies = [new URLSearchParams('name=a&name=b'), form, { name: ['a', 'b'] }, { name: { $gt: '' } }];
    for (const body of bodies) expect(faults(readForm(Contact, body, { record }))).toEqual(['name type']);
  });

  test('is refused past the limits of size and depth', () => {
    const cyclic: Record<string, unknown> = {};
    cyclic.self = cyclic;
    const many = Object.fromEntries(Array.from({ length: 21_000 }, (_, index) => [`phone.${index}`, '555']));
    for (const body of [{ '$rows:addresses': '.'.repeat(1000) }, { ['a.'.repeat(500)]: '' }, cyclic, many]) {
      expect(faults(readForm(Contact, body, { record }))).toEqual([' limit']);
    }
  });

  test('may press buttons that do not exist', () => {
    for (const query of ['$do:=remove', '$do:name=add', '$do:phone.0=up', '$do:phone=explode']) {
      expect(readForm(Contact, edit(query).submitted, { record }).data).toEqual(record);
    }
  });
});

test('a form on a view keeps what the view hides of a whole record', () => {
  const hidden = { type: 'Integer', ui: { exclude: true } };
  const Order = compile(
    { name: 'String', ownerId: hidden, rows: [compile({ sku: 'String', cost: hidden })] },
    'Orders',
  );
  const record = { id: 'o1', _version: 2, name: 'A', ownerId: 7, rows: [{ sku: 'x', cost: 3 }] };
  for (const view of [Order.view('create'), Order.view('ui'), Order.pick(['name'])]) {
    expect(readForm(view, { name: 'B', ownerId: '8' }, { record }).data).toEqual({ ...record, name: 'B' });
  }
});

test('what may be thousands in the form’s locale is not read as a fraction', () => {
  const Price = compile({ amount: 'Currency' });
  const read = (amount, locale) => readForm(Price, { amount }, { locale });
  expect(read('1.500', 'de').issues).toMatchObject([{ path: ['amount'], code: 'ambiguous' }]);
  expect(
    [read('1.50', 'de'), read('1.500,00', 'de'), read('1.500', 'en')].map(({ data }) => data.amount),
  ).toEqual([1.5, 1500, 1.5]);
});

test('a number that reads in two ways says what to type, and a post in machine format is read as such', () => {
  const schema = compile({ x: 'Number', day: 'Date', at: 'DateTime' });
  expect(readForm(schema, { x: '1.500' }, { locale: 'de' }).issues?.[0]?.message).toBe(
    'X could be read in two ways. Type 1500 or 1,5.',
  );
  const { data, submitted } = readForm(
    schema,
    { x: '1.234', day: '0031-04-03', at: '2031-04-03' },
    { locale: 'de' },
  );
  expect(data).toEqual({ x: 1.234, day: new Date('0031-04-03'), at: new Date('2031-04-03') });
  expect(submitted.x).toBe('1.234');
});

test("a type of one's own that is secret is treated as a Password is", () => {
  const registry = createRegistry();
  const key = registry.defineStringType('ApiKey', { traits: { secret: true } });
  const schema = registry.compile({ key: { type: key, validation: { max: 4 } }, name: 'String' });
  const options = { record: { key: 'a long hash' } };
  expect(readForm(schema, { key: '' }, options).data).toEqual(options.record);
  const { data, submitted } = readForm(schema, { key: ' k1 ' }, options);
  expect([data, JSON.stringify(submitted).includes('k1')]).toEqual([{ key: ' k1 ' }, false]);
});

test('a write-only value of any kind stays until another is entered', () => {
  const writeOnly = (type: unknown) => ({ type, writeOnly: true });
  const schema = compile({
    n: writeOnly('Integer'),
    on: writeOnly('Boolean'),
    list: writeOnly(['String']),
    home: writeOnly(Address),
  } as never);
  const stored = { n: 4711, on: true, list: ['hush'], home: { zip: 'quiet' } };
  const { data, submitted } = readForm(schema, {}, { record: stored });
  expect(data).toEqual(stored);
  expect(JSON.stringify(submitted)).not.toMatch(/4711|true|hush|quiet/);
  expect(readForm(schema, { ...submitted, n: '1', on: 'false' }, { record: stored }).data).toEqual({
    ...stored,
    n: 1,
    on: false,
  });
});
