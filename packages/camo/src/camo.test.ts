import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createRegistry, DefinitionError } from 'omnischema';
import { verifyPassword } from 'omnischema/store';
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { connect, type Database, plugin } from './index.js';

plugin();
plugin();

const { compile } = createRegistry();
const Address = compile({ city: 'City', zip: 'PostalCode' }, 'Address');
const CompanySchema = compile(
  { name: 'String', staff: [{ schema: 'Contacts', db: { foreignKeyField: 'company' } }] },
  'Companies',
);
const ContactSchema = compile(
  {
    name: { type: 'String', required: true },
    email: { type: 'Email', db: { unique: true } },
    age: 'Integer',
    born: 'Date',
    balance: { type: 'Currency', default: 123.45 },
    addresses: [{ type: Address, db: { persistence: 'embed' } }],
    company: CompanySchema,
    friends: [{ schema: 'Contacts' }],
  },
  'Contacts',
);
const Contact = ContactSchema.getCamoClass();
const Company = CompanySchema.getCamoClass();

const saveAll = (values: object[]) => Promise.all(Contact.create(values).map((contact) => contact.save()));
const namesOf = async (...given: Parameters<typeof Contact.find>) =>
  (await Contact.find(...given)).map(({ name }) => name);

let database: Database;
beforeEach(async () => {
  database = await connect('nedb://memory');
});
afterEach(() => database.close());

test('a document is created, saved, found, changed and deleted', async () => {
  const ada = Contact.create({ name: 'Ada', born: '1815-12-10', age: 36, undeclared: 1 });
  expect(ada.toJSON()).toMatchObject({ _id: null, balance: 123.45, addresses: [] });
  expect(await ada.save()).toBe(ada);
  expect(ada.born).toEqual(new Date('1815-12-10'));

  const found = await Contact.findOne({ _id: ada._id });
  expect(found).toBeInstanceOf(ContactSchema.getCamoClass());
  expect(found.toJSON()).toEqual(ada.toJSON());
  found.age = undefined;
  found.addresses.push(Address.getCamoClass().create({ city: 'London' }));
  await found.save();
  expect(found.toJSON().addresses).toEqual([{ city: 'London' }]);
  expect((await Contact.findOne()).toJSON()).toEqual({
    ...ada.toJSON(),
    age: undefined,
    addresses: [{ city: 'London' }],
  });
  expect([await found.delete(), await found.delete(), await Contact.findOne()]).toEqual([1, 0, null]);
});

test('save gives the core’s verdict', async () => {
  await expect(Contact.create({ email: 'nonsense' }).save()).rejects.toMatchObject({
    issues: [{ path: ['name'] }, { path: ['email'] }],
  });
  const cyclic = { city: 'Rome', self: {} };
  cyclic.self = cyclic;
  await expect(saveAll([{ name: 'Ada', addresses: [cyclic] }])).rejects.toMatchObject({
    name: 'ValidationError',
  });
  await expect(saveAll([{ name: 'Ada', company: Company.create() }])).rejects.toThrow(/does not exist/);
  expect(await Contact.count()).toBe(0);
});

test('two copies of a document each save their own changes', async () => {
  await saveAll([{ name: 'Ada' }]);
  const [left, right] = [await Contact.findOne(), await Contact.findOne()];
  left.age = 36;
  right.name = 'Augusta';
  await Promise.all([left.save(), right.save()]);
  expect(await Contact.findOne()).toMatchObject({ name: 'Augusta', age: 36 });
});

test('saving twice at once makes one record, and an edit during a save is not lost', async () => {
  const ada = Contact.create({ name: 'Ada' });
  const saves = [ada.save(), ada.save()];
  await saves[0];
  ada.age = 36;
  await Promise.all([...saves, ada.save()]);
  expect(await Contact.find()).toMatchObject([{ name: 'Ada', age: 36 }]);
});

test('a new document with an _id is written under that id', async () => {
  await saveAll([{ _id: 'ada', name: 'Ada', age: 36 }]);
  await saveAll([{ _id: 'ada', name: 'Augusta' }]);
  expect(await Contact.find()).toMatchObject([{ _id: 'ada', name: 'Augusta', age: 36 }]);
});

test('queries take operators, order and paging, and refuse what they cannot do', async () => {
  await saveAll([{ name: 'Ada', age: 36 }, { name: 'Bob', age: 17 }, { name: 'Cy' }]);
  expect(await namesOf({ age: { $gte: 18, $lt: 99 } })).toEqual(['Ada']);
  expect(await namesOf({ name: { $in: ['Bob', 'Cy'] }, age: { $exists: false } })).toEqual(['Cy']);
  expect(await namesOf({}, { sort: '-name', skip: 1, limit: 1 })).toEqual(['Bob']);
  expect(await namesOf({}, { sort: ['-_id'], limit: 0 })).toEqual(['Cy', 'Bob', 'Ada']);
  expect(await Contact.count({ name: { $eq: 'Bob' } })).toBe(1);
  for (const query of [
    { $or: [] },
    { name: { $regex: 'A' } },
    { nope: 1 },
    { _id: undefined },
    'id',
    { age: { $ne: 1, $exists: true } },
  ]) {
    await expect(Contact.deleteMany(query)).rejects.toMatchObject({ name: 'ValidationError' });
  }
  expect([await Contact.deleteOne({ age: { $gt: 0 } }), await Contact.deleteMany({})]).toEqual([1, 2]);
});

test('references are populated by default, and stay so after a save', async () => {
  const acme = await Company.create({ name: 'Acme' }).save();
  const [ada] = await saveAll([{ name: 'Ada', company: acme }]);
  expect(ada.company).toBe(acme);
  const found = await Contact.findOne({ company: acme });
  expect(found.company).toBeInstanceOf(Company);
  found.friends.push(found);
  await found.save();
  expect(found.toJSON()).toMatchObject({ company: { _id: acme._id, name: 'Acme' }, friends: [ada._id] });
  expect((await Contact.findOne({}, { populate: false })).company).toBe(acme._id);

  const company = await Company.findOne({}, { populate: ['staff'] });
  expect((await company.save()).staff).toMatchObject([{ name: 'Ada' }]);
  await expect(company.delete()).rejects.toMatchObject({ name: 'ConflictError' });
});

test('deleteMany removes records that point at one another', async () => {
  const [ada, bob, cy] = await saveAll([{ name: 'Ada' }, { name: 'Bob' }, { name: 'Cy' }]);
  await Object.assign(ada, { friends: [bob] }).save();
  await Object.assign(cy, { friends: [ada] }).save();
  await expect(Contact.deleteMany({ name: 'Bob' })).rejects.toMatchObject({ name: 'ConflictError' });
  expect(await Contact.deleteMany()).toBe(3);
});

test('findOneAndUpdate validates, upserts, and lets only one of two rivals match', async () => {
  expect(await Contact.findOneAndUpdate({ name: 'Ada' }, { age: 1 })).toBeNull();
  expect(await Contact.findOneAndUpdate({ name: 'Ada' }, { age: 1 }, { upsert: true })).toMatchObject({
    name: 'Ada',
    age: 1,
  });
  for (const values of [{ age: 'old' }, { $inc: { age: 1 } }]) {
    await expect(Contact.findOneAndUpdate({}, values)).rejects.toMatchObject({ name: 'ValidationError' });
  }
  const rivals = await Promise.all([2, 3].map((age) => Contact.findOneAndUpdate({ age: 1 }, { age })));
  expect(rivals).toMatchObject([{ age: 2 }, null]);
});

test('findOneAndUpdate sets paths, also those that an upsert takes from its query', async () => {
  await saveAll([{ name: 'Ada', addresses: [{ city: 'Bath', zip: '1' }, { city: 'York' }] }]);
  expect((await Contact.findOneAndUpdate({}, { 'addresses.0.city': 'Hull' }))?.addresses).toEqual([
    { city: 'Hull', zip: '1' },
    { city: 'York' },
  ]);
  for (const path of [
    'addresses.city',
    'addresses.2.city',
    'addresses.length',
    'addresses.0.__proto__.city',
    'home.city',
  ]) {
    await expect(Contact.findOneAndUpdate({}, { [path]: 'Ely' })).rejects.toMatchObject({
      name: 'ValidationError',
    });
  }
  const Shop = compile({ site: compile({ city: 'City', zip: 'PostalCode' }) }, 'Shop').getCamoClass();
  const shop = await Shop.findOneAndUpdate({ 'site.city': 'Bath' }, { 'site.zip': '1' }, { upsert: true });
  expect(shop?.site).toEqual({ city: 'Bath', zip: '1' });
});

test('an option that a query does not have is refused', async () => {
  await expect(Contact.find({}, { offset: 1 })).rejects.toThrow('offset: The options are');
  await expect(Contact.findOneAndUpdate({}, {}, { upsret: true })).rejects.toThrow('upsret: The options are');
});

test('a subclass has its methods and hooks', async () => {
  const calls: string[] = [];
  const schema = compile(
    { name: 'String', password: { type: 'Password', validation: { max: 10 } } },
    'Users',
  );
  class User extends schema.getCamoClass() {
    preValidate() {
      this.name ??= 'Anonymous';
    }
    postValidate = () => calls.push('valid');
    postDelete = () => calls.push('gone');
  }
  await User.create({ password: 'sesame' }).save();
  const user = await (await User.findOne({ name: 'Anonymous' })).save();
  expect(await verifyPassword('sesame', user.password)).toBe(true);
  await user.delete();
  expect(calls).toEqual(['valid', 'valid', 'gone']);
});

test('each record of a family is a document of its own class', async () => {
  const Animal = compile({ name: 'String' }, { name: 'Animal', db: { inheritance: 'single' } });
  const Dog = compile({ breed: 'String' }, 'Dog', Animal).getCamoClass();
  await Dog.create({ breed: 'Pug' }).save();
  const dog = await Animal.getCamoClass().findOneAndUpdate({}, { breed: 'Boxer' });
  expect(dog).toBeInstanceOf(Dog);
  expect(dog.toJSON()).toEqual({ _id: dog._id, _type: 'Dog', breed: 'Boxer' });
});

test('a schema that is compiled again takes effect', async () => {
  await compile({ a: 'String' }, 'Reloaded').getCamoClass().create({ a: 'x' }).save();
  const Reloaded = compile({ a: 'String', constructor: 'String' }, 'Reloaded').getCamoClass();
  expect(await Reloaded.findOneAndUpdate({}, { constructor: 'y' })).toMatchObject({
    a: 'x',
    constructor: 'y',
  });
});

test('it opens files that Camo wrote, and loses nothing from them', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'omnischema-camo-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(new URL('../fixtures/camo-0.12', import.meta.url), folder, { recursive: true });

  await connect(`nedb://${folder}`);
  const ada = await Contact.findOne();
  expect(await Contact.count()).toBe(1);
  expect(ada).toMatchObject({
    born: new Date('1815-12-10'),
    addresses: [{ city: 'London' }],
    company: { name: 'Acme' },
  });
  await Object.assign(ada, { age: 36 }).save();
  await saveAll([{ name: 'Bob' }]);

  database = await connect(`nedb://${folder}`);
  const Wider = createRegistry().compile({ age: 'Integer', nickname: 'String' }, 'Contacts');
  await database.store.include(Wider);
  expect(await database.store.collection(Wider).get(ada._id)).toMatchObject({
    age: 36,
    nickname: 'Countess',
  });
});

test('racing upserts of one unique value all succeed, on one record', async () => {
  const upsert = (email: string, values: object) =>
    Contact.findOneAndUpdate({ email }, values, { upsert: true });
  const found = await Promise.all(['A', 'B', 'C'].map((name) => upsert('pat@example.com', { name })));
  expect(new Set(found.map(({ _id }) => _id)).size).toBe(1);
  await expect(upsert('al@example.com', { name: 'D', email: 'pat@example.com' })).rejects.toThrow(/in use/);
});

test('bad definitions and URLs are named', async () => {
  expect(() => compile({ save: 'String' }, 'Game').getCamoClass()).toThrow(/Game\.save/);
  expect(() => compile({}).getCamoClass()).toThrow(DefinitionError);
  await expect(connect('postgres://localhost')).rejects.toThrow(/nedb:\/\/memory/);
});
