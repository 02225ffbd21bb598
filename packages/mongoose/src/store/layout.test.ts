import { readFileSync } from 'node:fs';
import mongoose from 'mongoose';
import { createRegistry, DefinitionError, rule } from 'omnischema';
import { verifyPassword } from 'omnischema/store';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { mongodPath } from '../../../../test/support/mongod.js';
import { defineShop } from '../../fixtures/shop.js';
import { project } from '../../../../test/migrations/project.js';
import { openMongoStore, toMongoValidator } from '../index.js';
import { databaseAt, openForTest, useMongod } from './server.test.support.js';

const { compile } = createRegistry();
const { EJSON } = mongoose.mongo.BSON;
const fields = (length, spec) =>
  Object.fromEntries(Array.from({ length }, (_, index) => [`f${index}`, spec]));
const UNIQUE = { issues: [{ code: 'unique' }] };
const ORDERED = rule({ must: { end: { gte: { field: 'start' } } } });
const SHORT = rule({ must: { end: { lt: 10 } } });
const stay = (rules, db = {}, name = 'Stay') =>
  createRegistry().compile({ start: 'Integer', end: 'Integer' }, { name, rules, db });
/** Whether the server takes each document from another program. */
const verdicts = (collection, ...documents) =>
  Promise.all(
    documents.map((document) =>
      collection.insertOne({ ...document }).then(
        () => true,
        (error) => (error.code === 121 ? false : error),
      ),
    ),
  );
const [BACKWARDS, LONG] = [
  { start: 2, end: 1 },
  { start: 1, end: 20 },
];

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

  describe('the rules', () => {
    test('bind other programs, and follow the schema', async () => {
      const url = newUrl({ w: 1 });
      const stays = databaseAt(url).collection('Stay');
      await openForTest(url, stay([]));
      expect(await stays.options()).toEqual({});
      for (const [rules, expected] of [
        [[ORDERED], [false, true, true]],
        [
          [ORDERED, SHORT],
          [false, false, true],
        ],
        [[SHORT], [true, false, true]],
        [[], [true, true, true]],
      ]) {
        await Promise.all([openForTest(url, stay(rules)), openForTest(url, stay(rules))]);
        expect(await verdicts(stays, BACKWARDS, LONG, { other: 'key' })).toEqual(expected);
      }
      expect(warn).not.toHaveBeenCalled();
    });

    test("leave the user's validator, an edited one and another program's collection alone", async () => {
      const url = newUrl({ w: 1 });
      const db = databaseAt(url);
      await openForTest(url, stay([SHORT], {}, 'Edited'));
      const { validator: installed } = await db.collection('Edited').options();
      await db.command({
        collMod: 'Edited',
        validator: { ...installed, $and: [...installed.$and, { a: 1 }] },
      });
      await db.createCollection('Own', { validator: { note: { $ne: `a${'é'.repeat(100)}` } } });
      await db.createCollection('Whole', { validator: toMongoValidator(stay([ORDERED])) });
      await db.createCollection('Theirs');
      const names = ['Edited', 'Own', 'Whole', 'Theirs'];
      const options = () => Promise.all(names.map((name) => db.collection(name).options()));
      const before = await options();
      await openForTest(
        url,
        names.map((name) => stay([ORDERED], { external: name === 'Theirs' }, name)),
      );
      expect(await options()).toEqual(before);
      expect(warn.mock.calls).toEqual(
        ['Edited', 'Own'].map((name) => [expect.stringMatching(`${name}: .* a validator of your own`)]),
      );
    });

    test('bind their own subtype, also after a store has opened without it', async () => {
      const url = newUrl({ w: 1 });
      const Stay = stay([ORDERED], { inheritance: 'single' });
      await openForTest(url, compile({}, { name: 'Visit', parent: Stay, rules: [SHORT] }));
      await openForTest(url, Stay);
      const visits = [LONG, BACKWARDS].map((each) => ({ ...each, _type: 'Visit' }));
      const stays = databaseAt(url).collection('Stay');
      expect(await verdicts(stays, LONG, BACKWARDS, ...visits)).toEqual([true, false, false, false]);
    });

    test('read columns and stored forms, and are installed once', async () => {
      const url = newUrl({ w: 1 });
      const registry = createRegistry();
      const stored = { type: 'Integer', encode: (text) => text.length, decode: (n) => '*'.repeat(n) };
      registry.defineStringType('Stars', { codecs: { stored } });
      const must = { stars: { gte: '**' }, code: { startsWith: 'é' }, at: { gt: '2020-01-01' } };
      const Hotel = registry.compile(
        { stars: { type: 'Stars', db: { column: 's' } }, code: 'String', at: 'DateTime' },
        { name: 'Hotel', rules: [rule({ must })] },
      );
      const store = await openForTest(url, Hotel);
      await store.collection(Hotel).create({ stars: '***', code: 'Été', at: new Date() });
      const db = databaseAt(url);
      const documents = [{ s: 2 }, { s: 1 }, { code: 'x' }, { at: new Date(0) }];
      expect(await verdicts(db.collection('Hotel'), ...documents)).toEqual([true, false, false, false]);
      await expect(db.createCollection('Hotel')).rejects.toMatchObject({ codeName: 'NamespaceExists' });
      await db.command({ profile: 2 });
      await openForTest(url, Hotel);
      expect(await db.collection('system.profile').countDocuments({ 'command.collMod': 'Hotel' })).toBe(0);
      expect(warn).not.toHaveBeenCalled();
    });

    test('follow migration files and their reverting, and no older release takes one away', async () => {
      const db = project(newUrl({ w: 1 }));
      const stays = databaseAt(db.url).collection('Stay');
      const check = async (...documents) => {
        const found = await verdicts(stays, ...documents);
        await stays.deleteMany({ _id: { $ne: 'a' } });
        return found;
      };
      await db.start(stay([SHORT]), [{ id: 'a', ...BACKWARDS }]);
      const code = 'transform: { Stay: () => ({ end: 20 }) }, down: { Stay: () => ({ end: 1 }) }';
      await db.add([stay([ORDERED])], 'ordered', { code });
      await db.apply();
      expect(await check(BACKWARDS, LONG)).toEqual([false, true]);
      await db.revert();
      expect(await check(BACKWARDS, LONG)).toEqual([true, false]);

      const spec = {
        start: 'Integer',
        end: 'Integer',
        extra: compile({ end: 'Integer' }, { rules: [SHORT] }),
      };
      await db.add([compile(spec, { name: 'Stay', rules: [ORDERED] })], 'extra');
      await db.apply();
      await db.withStore([stay([ORDERED])]);
      expect(await check({ extra: { end: 20 } }, LONG)).toEqual([false, true]);
    });
  });
});

describe.skipIf(!mongodPath)('a user who may not create indexes', () => {
  const { newUrl } = useMongod({ flags: ['--auth'] });

  test('reads with the role "read", keeps values unique with the right to insert, and is told of the rules', async () => {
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

    await admin.command({ createUser: 'app', pwd: 'secret', roles: [{ role: 'readWrite', db }] });
    const stays = databaseAt(as('app')).collection('Stay');
    await openForTest(as('app'), stay([ORDERED]));
    await openForTest(as('app'), stay([ORDERED]));
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/does not hold its rules.*dbAdmin/));
    expect(await stays.options()).toEqual({});
    await openForTest(as('root'), stay([ORDERED]));
    await openForTest(as('app'), stay([SHORT]));
    expect(warn).toHaveBeenLastCalledWith(expect.stringContaining('still enforces earlier ones'));

    const files = project(as('app'));
    await files.add([stay([ORDERED])], 'start');
    await files.add([stay([])], 'free');
    await expect(files.apply()).rejects.toThrow(/Nothing was changed.*collMod/);
    expect(await files.states()).toEqual(['applied', 'pending']);
  });
});
