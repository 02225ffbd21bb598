import mongoose from 'mongoose';
import { createRegistry, DefinitionError } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { plugin } from './classic.js';
import { hasMongod, refusalOf, storedIn, useServer } from './database.test.support.js';
import { defineMongooseType, openMongoStore, toMongooseModel, toMongooseSchema } from './index.js';

const { compile, defineDataType, defineObjectType } = createRegistry();

test('paths are ordinary Mongoose paths', () => {
  const Owner = compile({}, 'Owner');
  const spec = {
    sex: { type: 'Sex', required: true },
    born: 'Date',
    ok: 'YesNo',
    sum: 'Currency',
    owner: Owner,
  };
  const { paths } = toMongooseSchema(compile({ ...spec, rows: [compile({ a: 'Any' })] }));
  expect(Object.values(paths).map(({ instance }) => instance)).toEqual([
    'ObjectId',
    'String',
    'Date',
    'Boolean',
    'Number',
    'ObjectId',
    'Array',
  ]);
  expect(paths.sex).toMatchObject({ isRequired: true, enumValues: ['M', 'F'] });
  expect(paths.owner.options.ref).toBe('Owner');
  expect(paths.rows.schema.path('a').instance).toBe('Mixed');
});

test('the classic methods give the same objects, on the default connection', () => {
  const Classic = compile({ name: 'String' }, 'Classic');
  plugin();
  plugin();
  expect(Classic.getMongooseSchema()).toBe(toMongooseSchema(Classic));
  expect(Classic.getMongooseModel()).toBe(mongoose.model('Classic'));
  const Again = compile({ name: 'String' }, 'Classic');
  expect(Again.getMongooseModel()).toBe(mongoose.model('Classic'));
  expect(mongoose.model('Classic').schema).toBe(toMongooseSchema(Again));
});

test('a model needs a name, and does not replace one that was written by hand', () => {
  const connection = mongoose.createConnection();
  connection.model('Mine', new mongoose.Schema({}));
  expect(() => toMongooseModel(compile({}))).toThrow(DefinitionError);
  expect(() => toMongooseModel(compile({}, 'Mine'), { connection })).toThrow('Cannot overwrite `Mine`');
});

describe.skipIf(!hasMongod)('with a server', () => {
  const server = useServer();

  test('save, create, insertMany and bulkSave convert and refuse alike', async () => {
    const Pet = compile({ type: 'String', name: 'String' });
    const People = await server.model(
      compile({ age: { type: 'Integer', required: true }, pet: Pet }, 'Person'),
    );
    const writers = [
      (input) => new People(input).save(),
      (input) => People.create(input),
      (input) => People.insertMany([input]),
      (input) => People.bulkSave([new People(input)]),
      (input) => People.bulkWrite([{ insertOne: { document: input } }]),
      (input) => People.replaceOne({ age: 0 }, input, { upsert: true }),
      (input) => People.findOneAndReplace({ age: 0 }, input, { upsert: true }),
    ];
    for (const write of writers) {
      expect(await refusalOf(write({ age: 1.5 }))).toEqual({ age: 'type' });
      await write({ age: ' 1,200 ', pet: { type: 'cat', name: 'Tom' } });
    }
    const stored = await People.db
      .collection('Person')
      .find({}, { projection: { _id: 0, __v: 0 } })
      .toArray();
    expect(stored).toEqual(writers.map(() => ({ age: 1200, pet: { type: 'cat', name: 'Tom' } })));
  });

  test('every name that a document has is either refused or works', async () => {
    const names = new Set(['type', 'length', 'default', 'parse', '__v', '_doc', 'parentArray']);
    for (let proto of [mongoose.Model.prototype, mongoose.Types.Subdocument.prototype])
      for (; proto; proto = Object.getPrototypeOf(proto))
        for (const name of Object.getOwnPropertyNames(proto)) names.add(name);
    const isCarried = (name) => {
      try {
        return !!toMongooseSchema(compile({ [name]: 'String' }));
      } catch (error) {
        if (error instanceof DefinitionError) return false;
        throw error;
      }
    };
    const carried = [...names].filter((name) => name !== 'id' && isCarried(name));
    expect(carried).toEqual(expect.arrayContaining(['model', 'parent', 'type']));
    const filled = (value) => Object.fromEntries(carried.map((name) => [name, value]));
    const Row = compile({ ...filled('String'), tags: ['String'], friend: { schema: 'Names' } });
    const Model = await server.model(compile({ ...filled('String'), one: Row, rows: [Row] }, 'Names'));
    const { id } = await Model.create({ ...filled('a'), one: filled('a'), rows: [filled('a')] });
    const document = await Model.findById(id);
    for (const part of [document, document.one, document.rows[0]]) part.set(filled('b'));
    document.rows.push(filled('c'));
    document.one.friend = id;
    await (await document.populate('one.friend')).save();
    const expected = { ...filled('b'), one: filled('b'), rows: [filled('b'), filled('c')] };
    expect(await storedIn(Model)).toMatchObject(expected);
    expect(JSON.parse(JSON.stringify(document))).toMatchObject(expected);
  });

  test("the user's hooks, methods, paths and validators work, and run before the verdict", async () => {
    const Post = compile({ title: 'String', slug: { type: 'String', required: true } }, 'Post');
    const schema = toMongooseSchema(Post);
    schema.plugin((target) => target.add({ deletedAt: Date }));
    schema.path('title').validate((title) => title !== 'Spam');
    schema.method('shout', function () {
      return this.title.toUpperCase();
    });
    schema.pre('validate', function () {
      this.slug ??= this.title.toLowerCase();
    });
    const Posts = await server.model(Post);
    expect((await Posts.create({ title: 'Hi' })).shout()).toBe('HI');
    await Posts.updateOne({}, { deletedAt: 0 });
    expect(await storedIn(Posts)).toEqual({ title: 'Hi', slug: 'hi', deletedAt: new Date(0) });
    expect(await refusalOf(Posts.create({ title: 'Spam', extra: 1 }))).toEqual({
      title: 'user defined',
      extra: 'unknown',
    });
  });

  test('a schema compiled again replaces its model, on each connection by itself', async () => {
    const [here, there] = [server.connect(), server.connect()];
    const First = compile({ name: 'String' }, 'User');
    const [Here, There] = [await server.model(First, here), await server.model(First, there)];
    expect(toMongooseModel(First, { connection: here })).toBe(Here);
    const Reloaded = await server.model(compile({ name: 'String', age: 'Integer' }, 'User'), here);
    await Reloaded.create({ name: 'Ada', age: 36 });
    expect(await storedIn(here.model('User'))).toEqual({ name: 'Ada', age: 36 });
    expect(there.model('User')).toBe(There);
    expect(await There.countDocuments()).toBe(0);
  });

  test('saving changes only what was touched', async () => {
    const Row = compile({ a: 'String' });
    const Notes = await server.model(
      compile({ title: 'String', body: 'String', note: 'String', rows: [Row] }, 'Note'),
    );
    const rows = [
      { a: 'x', _id: new mongoose.Types.ObjectId() },
      { a: 'y', old: true },
    ];
    await Notes.collection.insertOne({ title: 'a', body: ' padded ', note: null, old: 1, rows });
    const note = await Notes.findOne();
    note.set({ title: 'b', rows: note.rows.toReversed() });
    await note.save();
    expect(await storedIn(Notes)).toEqual({
      title: 'b',
      body: ' padded ',
      note: null,
      old: 1,
      rows: rows.toReversed(),
    });
  });

  test('a document that was loaded in part is judged as a whole', async () => {
    const spec = {
      from: { type: 'Integer', required: true },
      to: 'Integer',
      days: { type: 'Integer', calculate: ({ from, to }) => to - from },
    };
    const Trips = await server.model(compile(spec, { name: 'Trip', rules: [({ days }) => days > 0] }));
    await Trips.create({ from: 1, to: 5 });
    const trip = await Trips.findOne().select('to');
    expect(await refusalOf(trip.set({ to: 0 }).save())).toEqual({ _record: 'rule' });
    await trip.set({ to: 9 }).save();
    expect(await storedIn(Trips)).toEqual({ from: 1, to: 9, days: 8 });
  });

  test('a calculated value is not saved over one that came in between', async () => {
    const area = { type: 'Integer', calculate: ({ width, height }) => width * height };
    const Rooms = await server.model(
      compile({ width: 'Integer', height: 'Integer', area, name: 'String' }, 'Room'),
    );
    await Rooms.create({ width: 1, height: 1 });
    const [first, second, third] = await Promise.all([1, 2, 3].map(() => Rooms.findOne()));
    await first.set({ width: 2 }).save();
    await expect(second.set({ height: 3 }).save()).rejects.toBeInstanceOf(mongoose.Error.VersionError);
    await third.set({ name: 'Hall' }).save();
    await first.set({ height: 5 }).save();
    expect(await storedIn(Rooms)).toEqual({ width: 2, height: 5, area: 10, name: 'Hall' });
  });

  test('a row is not saved by a position that a store has changed', async () => {
    const Cart = compile({ note: 'String', lines: [compile({ sku: 'String', count: 'Integer' })] }, 'Cart');
    const Carts = await server.model(Cart);
    const stale = await Carts.create({ lines: [{ sku: 'a' }, { sku: 'b' }] });
    const store = await openMongoStore(Carts.db, Cart);
    await store.collection(Cart).update(stale.id, { lines: [{ sku: 'b' }] });
    await stale.set({ note: 'hi' }).save();
    await expect(stale.set('lines.0.count', 9).save()).rejects.toBeInstanceOf(mongoose.Error.VersionError);
    await (await Carts.findOne()).set('lines.0.count', 2).save();
    expect(await storedIn(Carts)).toEqual({ _version: 1, note: 'hi', lines: [{ sku: 'b', count: 2 }] });
  });

  test('removing a row keeps the references that populate did not find in the others', async () => {
    const Part = compile({ isShown: 'Boolean' }, 'Part');
    const Kits = await server.model(compile({ rows: [compile({ part: Part, spares: [Part] })] }, 'Kit'));
    const Parts = await server.model(Part, Kits.db);
    const [shown, hidden] = (await Parts.create([{ isShown: true }, {}])).map(({ _id }) => _id);
    const rows = [shown, hidden, hidden].map((part) => ({ part, spares: [hidden, shown] }));
    await Kits.create({ rows });
    const kit = await Kits.findOne().populate({ path: 'rows.part rows.spares', match: { isShown: true } });
    await kit.rows[0].deleteOne();
    kit.rows[1].part = undefined;
    await kit.save();
    expect(await storedIn(Kits)).toEqual({ rows: [rows[1], { spares: [hidden, shown] }] });
  });

  test('a unique index passes over records with no value, and an Email has no case', async () => {
    const unique = { unique: true };
    const spec = {
      email: { type: 'Email', db: unique },
      code: { type: 'Integer', nullable: true, db: unique },
    };
    const db = { indexes: [{ fields: ['team', 'nick'], unique: true }] };
    const Users = await server.model(
      compile({ ...spec, team: 'String', nick: 'String' }, { name: 'User', db }),
    );
    await Users.create([
      { code: null, team: 'a' },
      { code: null, team: 'a' },
      { team: 'b', nick: 'p' },
    ]);
    await Users.create({ email: 'pat@example.com', code: 0, team: 'a', nick: 'p' });
    for (const twin of [{ email: 'Pat@Example.com' }, { code: 0 }, { team: 'a', nick: 'p' }])
      await expect(Users.create(twin)).rejects.toMatchObject({ code: 11000 });

    const email = 'PAT@example.com';
    expect((await Users.findOne({ email })).email).toBe('pat@example.com');
    expect(JSON.stringify(await Users.find({ email }).explain('queryPlanner'))).toContain('IXSCAN');
    expect(await Users.countDocuments({ email, nick: 'p' })).toBe(1);
    expect(await Users.countDocuments({ email, nick: 'P' })).toBe(0);
    expect(await Users.syncIndexes()).toEqual([]);
  });

  test('timestamps are kept', async () => {
    const Logs = await server.model(compile({ text: 'String' }, { name: 'Log', db: { timestamps: true } }));
    const then = new Date('2020-01-01');
    await Logs.create({ createdAt: then });
    const log = await Logs.findOneAndUpdate({}, { text: 'a' }, { returnDocument: 'after' });
    expect(log.createdAt).toEqual(then);
    expect(log.updatedAt.getTime()).toBeGreaterThan(then.getTime());
  });

  test("defineMongooseType changes how a type is stored, and the verdict stays the core's", async () => {
    const Money = defineDataType('Money', {}, 'Currency');
    const Cents = defineDataType('Cents', {}, 'Currency');
    defineMongooseType(Money, mongoose.Schema.Types.Decimal128);
    defineMongooseType(Cents, () => ({
      type: Number,
      set: (sum) => Math.round(sum * 100),
      get: (cents) => cents / 100,
    }));
    const Prices = await server.model(
      compile({ net: defineDataType('Net', {}, Money), tax: Cents }, 'Price'),
    );
    expect(await refusalOf(Prices.create({ net: 1.005, tax: 'x' }))).toEqual({ net: 'scale', tax: 'type' });
    await Prices.create({ net: '$19.99', tax: 0.07 });
    await (await Prices.findOne()).save();
    expect(await storedIn(Prices)).toEqual({ net: mongoose.Types.Decimal128.fromString('19.99'), tax: 7 });
  });

  test('an instance of a class is stored as its text', async () => {
    const Link = defineObjectType('Link', 'URL', {}, 'Object', String, (text) => new URL(text));
    const Pages = await server.model(compile({ link: Link }, 'Page'));
    await Pages.create({ link: new URL('https://example.com/a') });
    const page = await (await Pages.findOne()).save();
    expect(page.link.pathname).toBe('/a');
    expect(await storedIn(Pages)).toEqual({ link: 'https://example.com/a' });
  });
});
