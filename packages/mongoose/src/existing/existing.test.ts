import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import mongoose from 'mongoose';
import { createRegistry } from 'omnischema';
import { printSchemas } from 'omnischema/migrations';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { mongodPath } from '../../../../test/support/mongod.js';
import { workspace } from '../../../cli/src/command.test.support.js';
import { fromMongoose, pullMongoSchemas, toMongooseModel, toMongooseSchema } from '../index.js';
import { databaseAt, openForTest, useMongod } from '../store/server.test.support.js';

const { Schema } = mongoose;
const { Decimal128, ObjectId } = mongoose.mongo;
const { compile } = createRegistry();

async function shopAt(url) {
  const connection = await mongoose.createConnection(url).asPromise();
  onTestFinished(() => connection.close());
  const validator = { $jsonSchema: { required: ['email'], properties: { email: { maxLength: 20 } } } };
  await connection.createCollection('companies', { validator });
  const company = { email: { type: String, unique: true }, passwordHash: String, logo: Buffer, id: Number };
  const Company = connection.model('Company', new Schema(company, { timestamps: true }));
  const line = { price: Schema.Types.Decimal128, trace: Schema.Types.ObjectId };
  const order = {
    buyer: { type: Schema.Types.ObjectId, ref: 'Company' },
    count: Number,
    lines: [line],
    byYear: { type: Map, of: Number },
  };
  const Order = connection.model('Order', new Schema(order));
  await Promise.all([Company.init(), Order.init()]);
  const acme = await Company.create({
    email: 'a@acme.co',
    passwordHash: 'x',
    logo: Buffer.from('png'),
    id: 7,
  });
  const lines = [{ price: '19.990', trace: new ObjectId() }, { price: '0.12345678901234567891' }];
  await Order.create([
    { buyer: acme, count: 0, lines },
    { buyer: acme, count: 0, byYear: { 2031: 1, 2030: 2 } },
  ]);
  await connection.collection('pairs').insertOne({ _id: { a: 1 } });
  return { db: connection.db, Company, Order };
}

async function layoutOf(db) {
  const collections = (await db.listCollections().toArray()).toSorted((one, other) =>
    one.name.localeCompare(other.name),
  );
  return Promise.all(collections.map(async (each) => [each, await db.collection(each.name).indexes()]));
}

async function importPrinted(pulled) {
  const folder = fileURLToPath(new URL(`../../output-${process.pid}/`, import.meta.url));
  mkdirSync(folder, { recursive: true });
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(`${folder}schemas.ts`, printSchemas(pulled));
  return import(`${folder}schemas.ts`);
}

describe.skipIf(!mongodPath)('a database that another program uses', () => {
  const { newUrl } = useMongod({ replicaSet: true });
  const { run, write } = workspace({});

  test('pulled schemas read and write it, and leave its layout as it is', async () => {
    const url = newUrl();
    const { db, Order: Orders } = await shopAt(url);
    const layout = await layoutOf(db);
    const pulled = await pullMongoSchemas(url);
    expect(pulled.notes.at(-1)).toMatch(/"pairs" is left out/);
    expect(pulled.schemas[0]).toMatchObject({
      fields: {
        email: { required: 'present', db: { unique: true } },
        passwordHash: { ui: { exclude: true } },
      },
      notes: [expect.stringMatching(/"logo" is left out/)],
    });
    const { Company, Order } = await importPrinted(pulled);
    const store = await openForTest(url, [Company, Order]);
    const [companies, orders] = [store.collection(Company), store.collection(Order)];

    const [order] = await orders.find({
      where: { 'buyer.storedId': 7, 'lines.price': 19.99 },
      populate: ['buyer'],
    });
    const [first, second] = (await Orders.findById(order.id).lean()).lines;
    await orders.update(order.id, ({ lines }) => ({
      ...order,
      lines: [lines[1], { ...lines[0], price: 5.1 }],
    }));
    const after = await Orders.findById(order.id).lean();
    expect(after.lines).toEqual([
      second,
      { _id: first._id, trace: first.trace, price: new Decimal128('5.1') },
    ]);
    expect([after.__v, after._version]).toEqual([1, undefined]);

    await companies.update(order.buyer.id, { email: 'b@acme.co' });
    expect(await db.collection('companies').findOne()).toMatchObject({
      id: 7,
      passwordHash: 'x',
      logo: { sub_type: 0 },
    });
    await expect(companies.create({ email: 'b@acme.co' })).rejects.toMatchObject({
      issues: [{ path: ['email'] }],
    });
    await expect(companies.create({ email: 'x'.repeat(21) })).rejects.toThrow(
      /validator of the collection "companies"/,
    );
    await expect(companies.remove(order.buyer.id)).rejects.toMatchObject({ reason: 'referenced' });
    const { id, _version } = await orders.create({ buyer: order.buyer.id, lines: [{ price: 1.5 }] });
    expect((await Orders.findById(id).populate('buyer')).buyer.email).toBe('b@acme.co');
    expect(await orders.remove(id, { version: _version })).toBe(true);
    expect(await layoutOf(db)).toEqual(layout);
  });

  test('the commands pull it, and audit what they pulled', async () => {
    const url = newUrl();
    await shopAt(url);
    const { status, stdout, stderr } = await run(`pull --db ${url} --sample 10`);
    expect([status, stderr]).toEqual([0, 'Pulled 2 schemas. Comments name what they leave out.\n']);
    expect(stdout).toMatch(/at most 10 documents.*"pairs" is left out.*buyer: \{ schema: 'Company' \}/s);
    write('schemas.ts', stdout);
    expect(await run(`audit schemas.ts --db ${url}`)).toMatchObject({
      status: 0,
      stdout: 'Read 3 records, and found 0 violations.\n',
    });
  });

  test('updates lose nothing without a version, and notice what Mongoose has changed', async () => {
    const url = newUrl();
    const { Order: Orders } = await shopAt(url);
    const Order = fromMongoose(Orders, { external: true });
    const stores = [await openForTest(url, Order), await openForTest(url, Order)];
    const orders = stores[0].collection(Order);
    for (const { id, _version } of await orders.find()) {
      await Orders.updateOne({ _id: id }, { $inc: { count: 1 } });
      await expect(orders.update(id, { count: 9 }, { version: _version })).rejects.toMatchObject({
        reason: 'version',
      });
      const raise = (store) =>
        store.collection(Order).update(id, (order) => ({ ...order, count: order.count + 1 }));
      await Promise.all([...stores, ...stores].map(raise));
      const raised = await raise(stores[0]);
      expect(raised.count).toBe(6);
      expect(await orders.get(id)).toEqual(raised);
    }
  });

  test('a Decimal128 or an ObjectId in a plain field reads plainly, and keeps its type', async () => {
    const url = newUrl();
    const Item = compile({ name: 'String', price: 'Currency', cost: 'Number', trace: 'String' }, 'Item');
    const items = (await openForTest(url, Item)).collection(Item);
    const raw = databaseAt(url).collection('Item');
    const stored = { price: new Decimal128('19.99'), cost: new Decimal128('0.100'), trace: new ObjectId() };
    await raw.insertOne(stored);
    await items.create({ price: 19.99 });
    const [item] = await items.find({ where: { cost: 0.1 } });
    expect(item).toMatchObject({ price: 19.99, cost: 0.1, trace: stored.trace.toHexString() });
    const counts = await Promise.all(
      ['gt', 'gte', 'lt', 'lte'].map((name) => items.count({ where: { price: { [name]: 19.99 } } })),
    );
    expect(counts).toEqual([0, 2, 0, 2]);
    expect(await items.aggregate({ by: { price: 'price' }, values: { sum: { sum: 'price' } } })).toEqual([
      { price: 19.99, sum: 39.98 },
    ]);
    await raw.insertMany([1, 2].map(() => ({ name: 'Huge', price: 2n ** 52n + 1n })));
    await expect(
      items.aggregate({ where: { name: 'Huge' }, values: { sum: { sum: 'price' } } }),
    ).rejects.toThrow(/too large/);
    await items.update(item.id, { name: 'Lamp', price: 20.1 });
    expect(await raw.findOne({ name: 'Lamp' })).toMatchObject({ ...stored, price: new Decimal128('20.1') });
  });

  test('a model and a store agree on other names and BSON types', async () => {
    const url = newUrl();
    const connection = await mongoose.createConnection(url).asPromise();
    onTestFinished(() => connection.close());
    const Part = compile(
      {
        name: { type: 'String', required: true, db: { column: 'part_name' } },
        price: {
          type: 'Currency',
          validation: { min: 0 },
          db: { column: 'net', mongodb: { type: 'decimal' } },
        },
        gross: { type: 'Currency', calculate: ({ price = 0 }) => price * 2, db: { column: 'with_tax' } },
      },
      { name: 'Part', db: { table: 'parts' } },
    );
    const Parts = toMongooseModel(Part, { connection });
    const parts = (await openForTest(url, Part)).collection(Part);
    await Parts.create({ name: 'Bolt', price: '1.5' });
    await parts.create({ name: 'Axle', price: 2 });
    await Parts.updateOne({ name: 'Bolt' }, { name: 'Nut', price: 3 });
    await expect(Parts.updateOne({ name: 'Nut' }, { price: -1 })).rejects.toThrow(/at least 0/);
    await expect(Parts.updateOne({ name: 'Nut' }, { $unset: { part_name: 1 } })).rejects.toThrow(/required/);
    const [axle] = await Parts.find().sort({ name: 1 }).select({ price: 1 });
    await axle.set({ price: 4 }).save();
    const stored = await connection
      .collection('parts')
      .find({}, { projection: { _id: 0, __v: 0, _version: 0 } })
      .toArray();
    expect(stored).toEqual([
      { part_name: 'Nut', net: new Decimal128('3'), with_tax: 6 },
      { part_name: 'Axle', net: new Decimal128('4'), with_tax: 8 },
    ]);
    expect(await parts.find({ sort: ['name'] })).toMatchObject([
      { name: 'Axle', price: 4 },
      { name: 'Nut', gross: 6 },
    ]);
    const Nested = compile({ box: compile({ size: { type: 'Integer', db: { column: 's' } } }) }, 'Nested');
    expect(() => toMongooseModel(Nested, { connection })).toThrow(/only on its own fields/);
  });

  test("a list's column may stand on its item, and an option that cannot be honoured is refused", async () => {
    const url = newUrl();
    const Post = compile({ tags: { type: [{ type: 'String', db: { column: 'labels' } }] } }, 'Post');
    const posts = (await openForTest(url, Post)).collection(Post);
    await posts.create({ tags: ['a'] });
    expect(await databaseAt(url).collection('Post').findOne()).toMatchObject({ labels: ['a'] });
    expect(await posts.find({ where: { tags: 'a' } })).toMatchObject([{ tags: ['a'] }]);
    expect(toMongooseSchema(Post).path('labels')).toBeDefined();

    const Twice = compile({ a: { type: 'String', db: { column: 'b' } }, b: 'String' }, 'Twice');
    const Prices = compile({ all: { type: ['Currency'], db: { mongodb: { type: 'decimal' } } } }, 'Prices');
    for (const [schema, fault] of [
      [Twice, /another field is stored as "b"/],
      [Prices, /on the list's item/],
    ]) {
      await expect(openForTest(url, schema)).rejects.toThrow(fault);
      expect(() => toMongooseSchema(schema)).toThrow(fault);
    }
  });

  test('an index that the schema no longer has is named on opening, and in a refusal', async () => {
    const url = newUrl();
    const pageWith = (db) =>
      compile(
        { slug: { type: 'String', db: { column: 'url_slug', ...db } } },
        { name: 'Page', db: { table: 'pages' } },
      );
    await openForTest(url, pageWith({ unique: true }));
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    await openForTest(url, compile({ title: 'String' }, { name: 'EarlierPage', db: { table: 'pages' } }));
    expect(warn).not.toHaveBeenCalled();
    const Page = pageWith({});
    const pages = (await openForTest(url, Page)).collection(Page);
    expect(warn.mock.calls.join()).toContain('db.getCollection("pages").dropIndex("url_slug_1_unique")');
    const [, other] = await pages.createMany([{ slug: 'home' }, { slug: 'other' }]);
    const issues = [
      {
        path: ['slug'],
        message: expect.stringMatching(/^Slug is already in use.*"url_slug_1_unique" on url_slug,/),
      },
    ];
    await expect(pages.create({ slug: 'home' })).rejects.toMatchObject({ issues });
    await expect(pages.update(other.id, { slug: 'home' })).rejects.toMatchObject({ issues });
  });
});
