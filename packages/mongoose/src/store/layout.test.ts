import { readFileSync } from 'node:fs';
import mongoose from 'mongoose';
import { createRegistry, DefinitionError } from 'omnischema';
import { verifyPassword } from 'omnischema/store';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { mongodPath } from '../../../../test/support/mongod.js';
import { defineShop } from '../../fixtures/shop.js';
import { openMongoStore } from '../index.js';
import { databaseAt, openForTest, useMongod } from './server.test.support.js';

const { compile } = createRegistry();
const { EJSON } = mongoose.mongo.BSON;
const fields = (length, spec) =>
  Object.fromEntries(Array.from({ length }, (_, index) => [`f${index}`, spec]));
const UNIQUE = { issues: [{ code: 'unique' }] };

let warn;
beforeEach(() => {
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  return () => warn.mockRestore();
});

describe.skipIf(!mongodPath)('opening', () => {
  const { newUrl } = useMongod();

  test.each([
    [0, 1235],
    [2, 1234.5],
  ])('a released database in which HUF has %i decimals is whole', async (decimals, total) => {
    const file = new URL(`../../fixtures/shop-${decimals}.json`, import.meta.url);
    const collections = Object.entries(EJSON.parse(readFileSync(file, 'utf8')));
    const url = newUrl();
    const db = databaseAt(url);
    for (const [name, { indexes, documents }] of collections) {
      await db.command({ createIndexes: name, indexes });
      await db.collection(name).insertMany(documents);
    }

    const shop = defineShop(createRegistry());
    const store = await openForTest(url, shop);
    for (const [name, { indexes, documents, records }] of collections) {
      expect(await store.collection(shop[name]).find()).toEqual(records);
      expect(await db.collection(name).find().toArray()).toEqual(documents);
      const added = (await db.collection(name).indexes()).slice(indexes.length + 1);
      expect(added.map((index) => index.name)).toEqual(
        name === 'Customer' ? ['name_1__id_1', 'name_-1__id_1'] : [],
      );
    }

    const [customers, invoices] = [store.collection(shop.Customer), store.collection(shop.Invoice)];
    const [invoice] = await invoices.find();
    expect(await invoices.update(invoice.id, {})).toMatchObject({ total, lines: [{ price: total }] });
    expect((await invoices.update(invoice.id, { total: 0.25 })).total).toBe(0.25);
    expect(await verifyPassword('open sesame', (await customers.get(invoice.customer)).password)).toBe(true);
    await expect(customers.create({ email: 'ADA@example.com' })).rejects.toMatchObject(UNIQUE);
    for (const id of [invoice.contacts.sales, invoice.payer])
      await expect(customers.remove(id)).rejects.toMatchObject({ reason: 'referenced' });
    expect(warn).not.toHaveBeenCalled();
  });

  test('a schema that needs too many indexes, or too wide a one, is refused before anything is made', async () => {
    const url = newUrl();
    const opening = openMongoStore(url, compile(fields(64, { schema: 'Hub' }), 'Hub'));
    await expect(opening).rejects.toThrow(DefinitionError);
    await expect(opening).rejects.toThrow('need 64 indexes, and MongoDB allows 63');
    const wide = fields(33, 'Integer');
    const Wide = compile(wide, { name: 'Wide', db: { indexes: [{ fields: Object.keys(wide) }] } });
    await expect(openMongoStore(url, Wide)).rejects.toThrow('33 fields, and MongoDB allows 32');
    expect(await databaseAt(url).collections()).toEqual([]);
  });

  test('63 indexes fit, and those for sorting give way', async () => {
    const url = newUrl();
    const indexed = { type: 'Integer', db: { index: true } };
    const db = databaseAt(url);
    const indexes = Object.keys(fields(63)).map((name) => ({ key: { [name]: 1 }, name: `${name}_1` }));
    await db.command({ createIndexes: 'Full', indexes });
    const store = await openForTest(url, compile(fields(63, indexed), 'Full'));
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('some sorts are slow'));
    await expect(store.include(compile({ other: indexed }, 'Full'))).rejects.toThrow(
      'Full: MongoDB cannot make the index on other. A collection has at most 63 indexes',
    );
  });

  test('a field that becomes unique per tenant is told of its old index', async () => {
    const url = newUrl();
    const member = (unique) =>
      compile({ tenant: 'String', email: { type: 'Email', db: { unique } } }, 'Member');
    await openForTest(url, member(true));
    await openForTest(url, member({ per: 'tenant' }));
    expect(warn).toHaveBeenCalledExactlyOnceWith(
      expect.stringContaining('dropIndex("email_1_unique_anycase")'),
    );
  });
});

describe.skipIf(!mongodPath)('a user who may not create indexes', () => {
  const { newUrl } = useMongod({ flags: ['--auth'] });

  test('reads with the role "read", and keeps values unique with the right to insert', async () => {
    const url = newUrl({ authSource: 'admin' });
    const as = (user) => url.replace('//', `//${user}:secret@`);
    const { databaseName: db } = databaseAt(url);
    await databaseAt(url)
      .admin()
      .command({ createUser: 'root', pwd: 'secret', roles: ['root'] });
    const admin = databaseAt(as('root')).admin();
    const privileges = [{ resource: { db, collection: '' }, actions: ['find', 'insert'] }];
    await admin.command({ createRole: 'append', privileges, roles: [] });
    await admin.command({ createUser: 'reader', pwd: 'secret', roles: [{ role: 'read', db }] });
    await admin.command({ createUser: 'writer', pwd: 'secret', roles: ['append'] });

    const email = { type: 'Email', db: { unique: true } };
    const Old = compile({ email }, 'User');
    const ada = await (await openForTest(as('root'), Old))
      .collection(Old)
      .create({ email: 'ada@example.com' });
    const User = compile({ email, code: { type: 'Integer', db: { unique: true, index: true } } }, 'User');
    const Absent = compile({ user: User }, 'Absent');

    const reading = await openForTest(as('reader'), [User, Absent]);
    expect([await reading.collection(User).find(), await reading.collection(Absent).find()]).toEqual([
      [ada],
      [],
    ]);
    await expect(reading.collection(User).create({})).rejects.toThrow('not authorized');

    const users = (await openForTest(as('writer'), User)).collection(User);
    await users.create({ code: 1 });
    await expect(users.create({ code: 1 })).rejects.toMatchObject(UNIQUE);
  });
});
