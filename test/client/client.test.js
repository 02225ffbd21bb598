import fc from 'fast-check';
import { createRegistry, ValidationError } from 'omnischema';
import { createClient, HttpError, pickFrom } from 'omnischema/client';
import { memoryStorage } from 'omnischema/files';
import { ConflictError, definePolicy, ForbiddenError, NotFoundError } from 'omnischema/store';
import { afterAll, describe, expect, test } from 'vitest';
import { startServer } from './serve.js';

const { compile } = createRegistry();
const Customer = compile(
  { name: 'String', email: { type: 'Email', db: { unique: true } }, since: 'Date' },
  'Customer',
);
const Line = compile({
  sku: 'String',
  count: 'Integer',
  scan: 'File',
  cost: { type: 'Integer', ui: { exclude: true } },
});
const Payment = compile({}, { name: 'Payment', db: { inheritance: 'single' } });
const Transfer = compile({ on: 'Date', at: 'Time', slip: 'File' }, 'Transfer', Payment);
const Invoice = compile(
  {
    customer: Customer,
    due: 'Date',
    opens: 'Time',
    total: 'Currency',
    twice: { type: 'Number', calculate: ({ total = 0 }) => 2 * total },
    status: { enum: ['draft', 'sent'], default: 'draft', readOnly: true },
    tenant: { type: 'String', default: 'acme', ui: { exclude: true } },
    password: 'Password',
    lines: [Line],
    tags: ['String'],
    prices: { map: 'Integer' },
    extra: 'Object',
    marks: { map: { type: 'Integer', nullable: true } },
    paper: 'File',
    folders: { map: compile({ cover: 'File' }) },
    payment: { schema: Payment, db: { persistence: 'embed' } },
  },
  { name: 'Invoice', db: { timestamps: true, softDelete: true, history: true } },
);
const schemas = [Customer, Invoice];

const server = await startServer();
afterAll(() => server.close());

async function open(appOptions, storeOptions) {
  const options = { files: memoryStorage(), hashPassword: (text) => `#${text}`, ...storeOptions };
  const { store, client } = await server.open(schemas, options, appOptions);
  const [customers, invoices] = schemas.map((schema) => client.collection(schema));
  return { store, customers, invoices, stored: store.collection(Invoice) };
}

const faultsOf = (promise) =>
  promise.then(
    () => 'accepted',
    (error) =>
      error instanceof ValidationError
        ? error.issues.map(({ path, code }) => `${path.join('.')} ${code}`)
        : error,
  );

describe('reading', () => {
  test('find and stream go on past the server’s largest page', async () => {
    const { store, customers } = await open({ maxLimit: 3 });
    const all = await store
      .collection(Customer)
      .createMany(Array.from({ length: 10 }, (_, n) => ({ name: `c${n}` })));
    expect(await customers.find()).toEqual(all);
    expect(await customers.find({ sort: ['-name'], offset: 1, limit: 7 })).toEqual(
      all.toReversed().slice(1, 8),
    );
    expect(await customers.count({ search: null })).toBe(10);
    const page = await customers.page({ limit: 2 });
    expect((await customers.page({ limit: 2, after: page.next })).items).toEqual(all.slice(2, 4));
  });

  test('dates are Dates, in records, populated records, conditions and groups', async () => {
    const { customers, invoices } = await open();
    const [since, due, opens] = ['2020-02-29', '2025-03-31', '1970-01-01T09:30:00Z'].map(
      (text) => new Date(text),
    );
    const customer = await customers.create({ name: 'Acme', since });
    const { id, createdAt } = await invoices.create({ customer, due, opens, total: 5 });
    expect(createdAt).toBeInstanceOf(Date);
    expect(await invoices.get(id, { populate: ['customer'] })).toMatchObject({
      due,
      opens,
      customer: { since },
    });
    const lateInLondon = new Date('2025-03-31T23:30:00Z');
    const where = { due: { lt: lateInLondon }, opens: { gte: opens }, customer };
    expect([
      await invoices.count({ where }),
      await invoices.count({ where, timeZone: 'Europe/London' }),
    ]).toEqual([0, 1]);
    const by = { month: { path: 'due', unit: 'month' }, since: 'customer.since' };
    expect(
      await invoices.aggregate({ by, values: { n: 'count', sum: { sum: 'total' }, last: { max: 'opens' } } }),
    ).toEqual([{ month: new Date('2025-03-01'), since, n: 1, sum: 5, last: opens }]);
  });

  test('a condition on a list of references may name their ids, and an operator may lack its operand', async () => {
    const Team = compile({ size: 'Integer', members: [Customer] }, 'Team');
    const { client } = await server.open([Team, Customer]);
    const ada = await client.collection(Customer).create({ name: 'Ada' });
    const teams = client.collection(Team);
    await teams.create({ size: 1, members: [ada] });
    const wheres = [
      { members: ada },
      { members: { some: { id: ada.id, name: 'Ada' } } },
      { members: { none: { $or: [{ id: ada.id, name: 'Bo' }] } } },
      { size: { notIn: undefined, gte: undefined, lt: 2 } },
    ];
    for (const where of wheres) expect([where, await teams.count({ where })]).toEqual([where, 1]);
    for (const size of [() => 1, { in: [undefined] }, { gt: undefined }])
      await expect(teams.count({ where: { size } })).rejects.toThrow(ValidationError);
  });

  test('what JSON would change in silence is refused', async () => {
    const { invoices } = await open();
    const { id } = await invoices.create({ total: 5, due: '2025-01-01' });
    expect(await faultsOf(invoices.update(id, { total: Number.NaN, due: new Date('never') }))).toEqual([
      'due format',
      'total type',
    ]);
    expect(await faultsOf(invoices.find({ where: { $or: [{ total: undefined }] } }))).toEqual([
      'where.$or.0.total required',
    ]);
    expect(await faultsOf(invoices.find({ where: { total: Number.NaN } }))).toEqual(['where.total type']);
    expect(await faultsOf(invoices.remove(id, { _version: 9 }))).toEqual(['_version unknown']);
    expect(await faultsOf(invoices.update(id, { status: 'draft' }))).toEqual(['status unknown']);
    expect(await faultsOf(invoices.update(id, (old) => ({ ...old, status: 'sent' })))).toEqual([
      'status unknown',
    ]);
    expect(await invoices.get(id)).toMatchObject({ _version: 1 });
  });

  test('a picker finds choices, and the label of a stored id', async () => {
    const { customers } = await open();
    const { id } = await customers.create({ name: 'Inés Muñoz', email: 'ines@example.com' });
    await customers.create({ name: 'Bo' });
    const { signal } = new AbortController();
    expect(await pickFrom(customers)('munoz', { signal })).toEqual([{ value: id, label: 'Inés Muñoz' }]);
    expect(await pickFrom(customers, 'email')('', { signal, value: id })).toEqual([
      { value: id, label: 'ines@example.com' },
    ]);
    expect(await pickFrom(customers)('', { signal, value: 'gone' })).toEqual([]);
  });
});

describe('writing', () => {
  test('a whole record, as a form gives it, is created and saved', async () => {
    const { invoices } = await open();
    const created = await invoices.create(Invoice.parse({ total: 2, tags: ['a'], due: '2025-01-01' }));
    const edited = Invoice.parse({ ...created, total: 3, due: undefined });
    const saved = await invoices.update(created.id, () => edited, { version: created._version });
    expect([saved.twice, saved.due, saved._version]).toEqual([6, undefined, 2]);
    await expect(invoices.update(created.id, () => edited, { version: 1 })).rejects.toMatchObject({
      reason: 'version',
    });
  });

  test('the server makes its own defaults, and a read-only value is not reset in silence', async () => {
    const Ticket = compile(
      {
        since: { type: 'Date', default: '2025-01-01', readOnly: true },
        token: { type: 'Uuid', default: () => crypto.randomUUID(), ui: { exclude: true } },
        status: { enum: ['open', 'closed'], default: 'open', readOnly: true },
      },
      'Ticket',
    );
    const { store, client } = await server.open([Ticket]);
    const tickets = client.collection(Ticket);
    const { id } = await tickets.create(Ticket.parse({}));
    const { token } = await store.collection(Ticket).update(id, { status: 'closed' });
    await tickets.update(id, (old) => Ticket.parse(old));
    expect(await faultsOf(tickets.update(id, (old) => ({ ...old, status: 'open' })))).toEqual([
      'status unknown',
    ]);
    expect(await store.collection(Ticket).get(id)).toMatchObject({ token, status: 'closed' });
  });

  test('the fields of a subtype keep their types where nothing names it', async () => {
    const { invoices } = await open();
    const [on, at] = [new Date('2025-03-31'), new Date('1970-01-01T09:30:00Z')];
    const { id } = await invoices.create({ payment: { _type: 'Transfer' } });
    await invoices.update(id, { payment: { at, slip: new File(['Paid'], 'a.txt') } });
    const { payment } = await invoices.update(id, (old) => ({ ...old, payment: { ...old.payment, on } }));
    expect(payment).toMatchObject({ _type: 'Transfer', on, at, slip: { size: 4 } });
    expect((await invoices.history(id)).at(-1).changes).toEqual([{ path: ['payment', 'on'], to: on }]);

    const payments = (await server.open([Payment, Transfer], { files: memoryStorage() })).client.collection(
      Payment,
    );
    await payments.create({ _type: 'Transfer', on, at });
    expect(await payments.aggregate({ where: { at }, by: { on: 'on' } })).toEqual([{ on }]);
  });

  test('a function keeps what the client cannot see, or is refused', async () => {
    const { invoices, stored } = await open();
    const lines = [
      { sku: 'A', cost: 1 },
      { sku: 'B', cost: 2 },
    ];
    const { id } = await stored.create({ lines, password: 'x', tenant: 'other', status: 'sent' });
    await invoices.update(id, (invoice) => {
      invoice.lines[1].count = 3;
      return invoice;
    });
    expect(await faultsOf(invoices.update(id, (old) => ({ ...old, lines: old.lines.toReversed() })))).toEqual(
      ['lines rule'],
    );
    expect(await stored.get(id)).toMatchObject({
      lines: [lines[0], { ...lines[1], count: 3 }],
      password: '#x',
      tenant: 'other',
      status: 'sent',
    });
  });

  test('a date that is changed in place is saved, and what a patch cannot say is refused', async () => {
    const { invoices } = await open();
    const { id } = await invoices.create({ due: '2025-01-01', marks: { a: 1 }, extra: { a: 1, kept: null } });
    for (const change of [{ extra: { a: null } }, { extra: { b: { c: null } } }, { marks: {} }])
      expect(await faultsOf(invoices.update(id, (old) => ({ ...old, ...change })))).toEqual([' rule']);
    const saved = await invoices.update(id, (invoice) => {
      invoice.due.setUTCFullYear(2030);
      invoice.extra.a = 2;
      return invoice;
    });
    expect(saved).toMatchObject({ _version: 2, due: new Date('2030-01-01'), extra: { a: 2, kept: null } });
  });

  test('a function gives the record that it gives in the store', async () => {
    const { invoices, stored } = await open();
    const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
    const [word, count] = [fc.constantFrom('a', 'b', ''), fc.nat(2)];
    const invoice = some({
      total: count,
      due: fc.constantFrom(new Date(0), new Date('2025-01-01')),
      tags: fc.array(fc.constantFrom('a', 'b'), { maxLength: 2 }),
      lines: fc.array(some({ sku: word, count }), { maxLength: 2 }),
      prices: some({ a: count, b: count }),
      extra: some({ a: fc.oneof(word, some({ b: count, c: fc.array(count, { maxLength: 2 }) })), d: count }),
    });
    const content = ({ id: _id, createdAt: _created, updatedAt: _updated, ...rest }) => rest;
    const agrees = async (before, after) => {
      const [ours, theirs] = await stored.createMany([before, before]);
      await invoices.update(ours.id, () => after);
      expect(content(await stored.get(ours.id))).toEqual(
        content(await stored.update(theirs.id, () => after)),
      );
    };
    await fc.assert(fc.asyncProperty(invoice, invoice, agrees), { seed: 1, numRuns: 80 });
  });

  test('upsert takes only values that a client may set, and needs every permission that it might use', async () => {
    let refused;
    const { customers, invoices } = await open({ authorize: (_, { action }) => action !== refused });
    const upsert = (name) => customers.upsert({ email: 'a@example.com' }, { name });
    expect([await upsert('A'), await upsert('B')]).toMatchObject([
      { _version: 1 },
      { _version: 2, name: 'B' },
    ]);
    for (const unique of [{ id: 'mine' }, { tenant: 'acme' }, { password: 'x' }, { status: 'draft' }])
      expect(await faultsOf(invoices.upsert(unique, {}))).toEqual(['uniqueValues unknown']);
    for (refused of ['list', 'create', 'update']) await expect(upsert('C')).rejects.toThrow(ForbiddenError);
  });

  test('history, restore and purge', async () => {
    const { invoices } = await open();
    const { id } = await invoices.create({ due: '2025-01-01' });
    await invoices.update(id, { due: '2025-02-02' });
    await invoices.remove(id);
    expect(await invoices.find({ deleted: 'only' })).toMatchObject([{ id, deletedAt: expect.any(Date) }]);
    expect(await invoices.restore(id)).toEqual(await invoices.get(id));
    const history = await invoices.history(id);
    expect(history.map(({ action }) => action)).toEqual(['create', 'update', 'remove', 'restore']);
    expect(history[1]).toMatchObject({
      at: expect.any(Date),
      changes: [{ path: ['due'], from: new Date('2025-01-01'), to: new Date('2025-02-02') }],
    });
    expect([await invoices.purge(id), await invoices.purge(id), await invoices.history(id)]).toEqual([
      true,
      false,
      [],
    ]);
  });

  test('files go up wherever they stand, and come down', async () => {
    const { invoices } = await open();
    const file = (content) => new File([content], 'Größe\n "1".txt');
    const { id, paper } = await invoices.create({
      paper: file('one'),
      lines: [{ sku: 'A' }, { scan: file('two') }],
    });
    expect(paper).toMatchObject({ name: 'Größe "1".txt', size: 3 });
    await invoices.update(id, (old) => ({
      ...old,
      lines: [{ ...old.lines[0], scan: file('three') }, old.lines[1]],
    }));
    await invoices.update(id, (old) => ({ ...old, paper: file('four'), lines: [...old.lines, {}] }));
    const contents = ['paper', 'lines.0.scan', 'lines.1.scan'].map(async (path) =>
      new Response(await invoices.openFile(id, path)).text(),
    );
    expect(await Promise.all(contents)).toEqual(['four', 'three', 'two']);
    expect(await (await fetch(invoices.fileUrl(id, 'paper'))).text()).toBe('four');
    await expect(invoices.openFile(id, 'lines.2.scan')).rejects.toThrow(NotFoundError);
    expect(await faultsOf(invoices.openFile(id, 'paper', { start: 1 }))).toEqual(['start unknown']);
  });

  test('a file gets the name that the store would give it', async () => {
    const { invoices } = await open();
    const kept = ['..', '.', 'a%22b', 'a%0Ab', '100%', 'a";b', "UTF-8''%41", '😀'].map((name) => [
      name,
      name,
    ]);
    for (const [given, name] of [...kept, ['a/', 'file'], ['a\\', 'file'], ['', 'file'], ['a/b', 'b']])
      expect((await invoices.create({ paper: new File(['x'], given) })).paper).toMatchObject({
        name,
        size: 1,
      });
  });

  test('a file goes to any key of a map', async () => {
    const { invoices } = await open();
    const keys = ['a.b', '1.0.cover', '"%22"', 'a\\b', 'two\nlines', '%2E', 'größe/😀', ''];
    const folders = Object.fromEntries(keys.map((key) => [key, { cover: new File([`<${key}`], 'a.txt') }]));
    const { id } = await invoices.create({ folders });
    for (const key of keys)
      expect(await new Response(await invoices.openFile(id, `folders.${key}.cover`)).text()).toBe(`<${key}`);
  });
});

describe('errors', () => {
  test('are the store’s own', async () => {
    const policies = [
      definePolicy(Customer, () => ({ read: true, create: true, remove: true })),
      definePolicy(Invoice, () => ({ read: true, create: true, fields: { total: { write: false } } })),
    ];
    const { store, customers, invoices } = await open({ store: () => store.as({ id: 'ada' }) }, { policies });
    const customer = await customers.create({});
    await invoices.create({ customer });
    const thrown = (promise) => promise.catch((error) => error);
    expect(await thrown(invoices.create({ total: 1 }))).toMatchObject({
      constructor: ForbiddenError,
      action: 'create',
      path: ['total'],
      code: 'unwritable',
      params: { field: 'Total' },
    });
    expect(await thrown(customers.remove(customer.id))).toMatchObject({
      constructor: ConflictError,
      reason: 'referenced',
      code: 'referenced',
      params: { other: 'Invoice' },
    });
    await expect(customers.update('nobody', {})).rejects.toThrow(NotFoundError);
  });

  test('a wrong address, a 401 or a redirect never passes for an answer', async () => {
    let refusal;
    const { customers } = await open({ authorize: () => refusal });
    const astray = createClient({ url: `${server.url}/apo`, schemas }).collection(Customer);
    await expect(astray.get('a')).rejects.toMatchObject({ constructor: HttpError, status: 404 });
    for (refusal of [
      new Response('Sign in.', { status: 401 }),
      new Response(null, { status: 303, headers: { location: '/' } }),
    ])
      await expect(customers.remove('a')).rejects.toMatchObject({
        constructor: HttpError,
        status: refusal.status,
      });
  });

  test('a signal aborts a call', async () => {
    const controller = new AbortController();
    const { customers } = await open({ authorize: () => (controller.abort(), true) });
    const { signal } = controller;
    for (const call of [
      () => customers.find({ signal }),
      () => customers.get('a', { signal }),
      () => customers.update('a', (old) => old, { signal }),
      () => customers.create({}, { signal }),
    ])
      await expect(call()).rejects.toMatchObject({ name: 'AbortError' });
  });

  test('a schema that the client was not given is refused at once', () => {
    expect(() => createClient({ url: '/api', schemas: [Customer] }).collection(Invoice)).toThrow(
      "client's schemas",
    );
  });
});
