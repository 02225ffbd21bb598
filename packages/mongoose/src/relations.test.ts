import mongoose from 'mongoose';
import { createRegistry } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { hasMongod, refusalOf, storedIn, useServer } from './database.test.support.js';
import { toMongooseModel, toMongooseSchema } from './index.js';

describe.skipIf(!hasMongod)('references and families', () => {
  const server = useServer();
  const { compile } = createRegistry();
  const Author = compile(
    { name: 'String', books: [{ schema: 'Book', db: { foreignKeyField: 'author' } }] },
    'Author',
  );
  const Book = compile(
    { title: 'String', author: { type: Author, required: true }, editors: [Author], byRole: { map: Author } },
    'Book',
  );

  test('a foreign-key field is a virtual that JSON shows, with an index on the other side', async () => {
    const Authors = await server.model(Author);
    const Books = await server.model(Book, Authors.db);
    const author = await Authors.create({ name: 'Ada' });
    await Books.create([
      { title: 'A', author },
      { title: 'B', author: author.id },
    ]);
    const found = await Authors.findOne().populate({ path: 'books', options: { sort: 'title' } });
    expect(JSON.parse(JSON.stringify(found)).books.map(({ title }) => title)).toEqual(['A', 'B']);
    await found.save();
    expect(await storedIn(Authors)).toEqual({ name: 'Ada' });
    expect((await Books.listIndexes()).map(({ key }) => key)).toContainEqual({ author: 1 });
  });

  test('a reference is stored as an ObjectId, however it is given and wherever it is', async () => {
    const Books = await server.model(Book);
    const _id = new mongoose.Types.ObjectId();
    const document = new (await server.model(Author, Books.db))({ id: _id.toHexString() });
    for (const author of [
      _id,
      _id.toHexString(),
      { id: _id.toHexString(), name: 'Ada' },
      { _id, __v: 0 },
      document,
    ]) {
      const input = { author, editors: [author], byRole: { chief: author } };
      const expected = { author: _id, editors: [_id], byRole: { chief: _id } };
      expect(await storedIn(Books, { _id: (await Books.create(input))._id })).toEqual(expected);
      const { upsertedId } = await Books.updateOne({ _id: new mongoose.Types.ObjectId() }, input, {
        upsert: true,
      });
      expect(await storedIn(Books, { _id: upsertedId })).toEqual(expected);
    }
    for (const author of ['twelve bytes', 7, { name: 'Has no id' }])
      expect(await refusalOf(Books.create({ author }))).toEqual({ author: 'type' });
  });

  test('populate makes the models that it needs, and a populated document saves', async () => {
    const Books = await server.model(Book);
    const { insertedId } = await Books.db.collection('Author').insertOne({ name: 'Ada' });
    const gone = new mongoose.Types.ObjectId();
    await Books.create({ author: gone, editors: [insertedId] });
    const book = await Books.findOne().populate('author');
    await book.populate({ path: 'editors', options: { lean: true } });
    expect([book.author, book.editors[0].name]).toEqual([null, 'Ada']);
    await book.set({ title: 'A' }).save();
    expect(await storedIn(Books)).toEqual({ title: 'A', author: gone, editors: [insertedId] });
  });

  test('two modules may refer to each other, each making its model at once', async () => {
    const Teams = await server.model(compile({ name: 'String', lead: { schema: 'Employee' } }, 'Team'));
    const Employees = await server.model(compile({ team: { schema: 'Team' } }, 'Employee'), Teams.db);
    const team = new Teams({ name: 'Core' });
    team.lead = (await Employees.create({ team })).id;
    await team.save();
    expect((await Teams.findOne().populate({ path: 'lead', populate: 'team' })).lead.team.name).toBe('Core');
  });

  test('a declared id is the _id, and references take its type', async () => {
    const Country = compile({ id: { type: 'String', required: true, validation: { max: 2 } } }, 'Country');
    const Countries = await server.model(Country);
    const Cities = await server.model(compile({ id: 'Uuid', country: Country }, 'City'), Countries.db);
    expect(await refusalOf(Countries.create({}))).toEqual({ id: 'required' });
    expect(await refusalOf(Countries.create({ id: 'Wales' }))).toEqual({ id: 'max' });
    await Countries.create({ id: 'DE' });
    const { id } = await Cities.create({ country: 'DE' });
    expect(await Cities.collection.findOne()).toEqual({ _id: id, country: 'DE', __v: 0 });
    expect((await Cities.findOne({ id }).populate('country')).toJSON()).toMatchObject({
      id,
      country: { id: 'DE' },
    });
  });

  test('a schema that embeds itself is checked at every depth', async () => {
    const children = [{ schema: 'Category', db: { persistence: 'embed' } }];
    const Categories = await server.model(compile({ rank: 'Integer', children }, 'Category'));
    const tree = (rank) => ({ children: [{ children: [{ rank, children: [] }] }] });
    expect(await refusalOf(Categories.create(tree('x')))).toEqual({ 'children.0.children.0.rank': 'type' });
    await Categories.create(tree('3'));
    expect(await storedIn(Categories)).toEqual(tree(3));
  });

  test('a child has a collection of its own, with the fields of its parent', async () => {
    const Staff = await server.model(
      compile({ desk: 'Integer' }, 'Staff', compile({ name: 'String' }, 'Person')),
    );
    await Staff.create({ name: 'Ada', desk: 1 });
    expect(await Staff.db.collection('Staff').findOne()).toMatchObject({ name: 'Ada', desk: 1 });
  });

  describe('in one collection', () => {
    const db = { inheritance: 'single', timestamps: true };
    const Animal = compile({ name: 'String', legs: 'Integer' }, { name: 'Animal', db });
    const breed = { enum: ['pug', 'collie'], required: true };
    const chip = { type: 'Integer', db: { unique: true } };
    const Dog = compile({ breed, chip, legs: { type: 'Integer', validation: { max: 4 } } }, 'Dog', Animal);
    const Cat = compile({ chip }, 'Cat', Animal);

    test('kinds are discriminators, each with its own verdict and indexes', async () => {
      const Dogs = await server.model(Dog);
      const Cats = await server.model(Cat, Dogs.db);
      const Animals = await server.model(Animal, Dogs.db);
      await Animals.create({ name: 'a', legs: 8 });
      await Animals.create({ _type: 'Dog', name: 'b', breed: 'pug', chip: 1 });
      await Cats.create({ name: 'c', chip: 1 });
      expect(await refusalOf(Dogs.create({ legs: 8 }))).toEqual({ breed: 'required', legs: 'max' });
      await expect(Cats.create({ chip: 1 })).rejects.toMatchObject({ code: 11000 });
      const all = await Animals.find().sort('name');
      expect(all.map(({ _type, constructor }) => [_type, constructor])).toEqual([
        ['Animal', Animals],
        ['Dog', Dogs],
        ['Cat', Cats],
      ]);
      expect([Dogs.collection.name, await Dogs.countDocuments()]).toEqual(['Animal', 1]);
    });

    test.each([[[Animal, Dog]], [[Animal]]])(
      "the parent checks and stores a kind's field (%#)",
      async (schemas) => {
        const connection = server.connect();
        const [Animals] = schemas.map((schema) => toMongooseModel(schema, { connection }));
        const { id } = await Animals.create({ _type: 'Dog', breed: 'pug' });
        expect(await refusalOf(Animals.findByIdAndUpdate(id, { breed: 'cat' }))).toEqual({ breed: 'enum' });
        expect(await refusalOf(Animals.updateMany({}, { legs: 5 }))).toEqual({ legs: 'max' });
        expect(await refusalOf(Animals.updateOne({}, { _type: 'Cat' }))).toEqual({ _type: 'rule' });
        await Animals.findByIdAndUpdate(id, { breed: 'Collie', chip: '7' });
        expect(await storedIn(Animals)).toMatchObject({ _type: 'Dog', breed: 'collie', chip: 7 });
        await Animals.create({ name: 'Not a dog' });
        expect(await refusalOf(Animals.updateMany({}, { breed: 'pug' }))).toEqual({ breed: 'unknown' });
      },
    );

    test("a parent's hook runs once for a kind, which can be compiled again", async () => {
      const Shape = compile({}, { name: 'Shape', db });
      let saves = 0;
      toMongooseSchema(Shape).pre('save', () => {
        saves++;
      });
      const { db: connection } = await server.model(compile({}, 'Circle', Shape));
      await (await server.model(compile({ radius: 'Number' }, 'Circle', Shape), connection)).create({
        radius: 2,
      });
      expect([(await connection.model('Shape').findOne()).radius, saves]).toEqual([2, 1]);
    });
  });
});
