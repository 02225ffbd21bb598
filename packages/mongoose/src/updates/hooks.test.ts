import { createRegistry } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { hasMongod, refusalOf, storedIn, useServer } from '../database.test.support.js';
import { toMongooseSchema } from '../index.js';

const { compile } = createRegistry();
const times = (count, action) => Promise.allSettled(Array.from({ length: count }, (_, at) => action(at)));
const successes = (outcomes) => outcomes.filter(({ status }) => status === 'fulfilled').length;
const hash = (text) => `hashed:${text}`.padEnd(60, '.');

describe.skipIf(!hasMongod)('on a server', () => {
  const server = useServer();

  describe("the user's hooks", () => {
    test('see the update as it was given, and what they add is checked', async () => {
      const Page = compile({ title: 'String', slug: { type: 'String', required: true } }, 'Page');
      toMongooseSchema(Page).pre('updateOne', function () {
        this.set('slug', this.getUpdate().title.toLowerCase());
      });
      const Pages = await server.model(Page);
      await Pages.updateOne({}, { title: 'Hi' }, { upsert: true });
      expect(await storedIn(Pages)).toEqual({ title: 'Hi', slug: 'hi' });
      expect(await refusalOf(Pages.updateOne({}, { title: '' }))).toEqual({ slug: 'required' });
    });

    test('may narrow the filter, and their text keeps its case', async () => {
      const twice = { type: 'Integer', calculate: ({ count }) => count * 2 };
      const Seat = compile({ email: 'Email', team: 'String', count: 'Integer', twice }, 'Seat');
      toMongooseSchema(Seat).pre(['find', 'updateOne'], function () {
        this.where({ team: 'a' });
      });
      const Seats = await server.model(Seat);
      await Seats.insertMany(['A', 'a'].map((team) => ({ email: 'pat@example.com', team, count: 1 })));
      await Seats.updateOne({}, { $inc: { count: 1 } });
      expect(await Seats.find({ email: 'Pat@example.com' }).lean()).toMatchObject([{ team: 'a', twice: 4 }]);
      const streamed = await Seats.find({ email: 'Pat@example.com' }).cursor().toArray();
      expect(streamed.map(({ team }) => team)).toEqual(['a']);
    });

    test("find the record again by the query's filter afterwards", async () => {
      const Bin = compile({ count: { type: 'Integer', validation: { max: 1 } } }, 'Bin');
      const filters = [];
      toMongooseSchema(Bin).post('updateOne', function () {
        filters.push(this.getFilter());
      });
      const Bins = await server.model(Bin);
      const { _id } = await Bins.create({ count: 0 });
      await Bins.updateOne({ _id }, { $inc: { count: 1 } });
      expect(filters).toEqual([{ _id }]);
    });

    test('may hash a password, which is checked as it was typed and not again', async () => {
      const password = { type: 'Password', validation: { min: 4, max: 8 } };
      const User = compile(
        {
          name: 'String',
          shout: { type: 'String', calculate: ({ name }) => name?.toUpperCase() },
          password,
          again: { type: 'Password', confirms: 'password' },
          keys: [compile({ password })],
        },
        'User',
      );
      toMongooseSchema(User)
        .pre('save', function () {
          for (const owner of [this, ...(this.keys ?? [])])
            if (owner.isNew) owner.password = hash(owner.password);
        })
        .pre('updateOne', function () {
          const update = this.getUpdate();
          if (update.password) update.password = hash(update.password);
        });
      const Users = await server.model(User);
      await Users.create({ password: 'first', keys: [{ password: 'first' }] });
      const user = await Users.findOne();
      user.keys.push({ password: 'second' });
      await user.set({ name: 'Al' }).save();
      await (await Users.findOne().select('name')).set({ name: 'Bo' }).save();
      await Users.updateOne({}, { password: 'third', again: 'third' });
      expect(await storedIn(Users)).toMatchObject({ shout: 'BO', password: hash('third') });

      expect(await refusalOf(Users.updateOne({}, { password: 'x' }))).toEqual({ password: 'min' });
      user.keys[0].password = 'x';
      expect(await refusalOf(user.set({ password: 'y' }).save())).toEqual({
        password: 'min',
        'keys.0.password': 'min',
      });
    });
  });

  describe('everyday changes', () => {
    const Till = compile(
      {
        count: { type: 'Integer', validation: { min: 0, max: 3 } },
        cash: { type: 'Currency', round: true, validation: { min: 0 } },
        tags: { type: ['String'], validation: { maxItems: 3, uniqueItems: true } },
        rows: [compile({ city: 'City', zip: 'String' })],
        notes: { map: 'Any' },
        email: 'Email',
      },
      'Till',
    );
    const tillWith = async (values) => {
      const Tills = await server.model(Till);
      await Tills.create(values);
      return Tills;
    };

    test('a guard gives its ValidationError under orFail too', async () => {
      const Tills = await tillWith({ count: 3 });
      expect(await refusalOf(Tills.updateOne({}, { $inc: { count: 1 } }).orFail())).toEqual({ count: 'max' });
    });

    test('racing upserts of one id fill it up to its bound', async () => {
      const Tills = await server.model(Till);
      const { _id } = new Tills();
      const outcomes = await times(6, () =>
        Tills.updateOne({ _id }, { $inc: { count: 1 } }, { upsert: true }),
      );
      expect(outcomes.flatMap(({ reason }) => reason?.name ?? [])).toEqual(Array(3).fill('ValidationError'));
      expect((await storedIn(Tills)).count).toBe(3);
    });

    test('sums of money carry no noise, and racing ones all count', async () => {
      const Tills = await tillWith({ cash: 0.1 });
      const add = (cash) => Tills.findOneAndUpdate({}, { $inc: { cash } }, { returnDocument: 'after' });
      expect((await add(0.2)).cash).toBe(0.3);
      expect(successes(await times(20, () => add(0.1)))).toBe(20);
      expect((await add(0.1)).cash).toBe(2.4);
    });

    test('rounding does not move a bound', async () => {
      const Tills = await tillWith({ cash: 0.04 });
      expect(await Tills.countDocuments({ cash: { $gt: 0.036 } })).toBe(1);
      expect(await refusalOf(Tills.updateOne({}, { $inc: { cash: -0.05 } }))).toEqual({ cash: 'min' });
    });

    test.each([
      ['tags', 'max', 3, (till, at) => till.tags.push(`t${at}`)],
      ['tags', 'unique', 1, (till) => till.tags.push('same')],
      ['count', 'max', 3, (till) => till.$inc('count', 1)],
    ])('racing saves cannot break %s by %s', async (path, code, allowed, change) => {
      const Tills = await tillWith({ count: 0 });
      const tills = await Promise.all(Array.from({ length: 4 }, () => Tills.findOne()));
      tills.forEach(change);
      expect(successes(await times(allowed, (at) => tills[at].save()))).toBe(allowed);
      expect(await refusalOf(tills[3].save())).toEqual({ [path]: code });
      await tills[0].set({ cash: 1 }).save();
    });

    test.each([
      ['deleteOne', (rows) => rows[0].deleteOne()],
      ['pull', (rows) => rows.pull(rows[0])],
    ])('%s removes a row, and not another that has more fields', async (_, remove) => {
      const Tills = await tillWith({ rows: [{ city: 'Rome' }, { city: 'Rome', zip: '1' }] });
      const till = await Tills.findOne();
      remove(till.rows);
      await till.save();
      expect((await storedIn(Tills)).rows).toEqual([{ city: 'Rome', zip: '1' }]);
    });

    test.each(['updateOne', 'updateMany', 'findOneAndUpdate', 'replaceOne', 'findOneAndReplace'])(
      '%s loses no key that Mongoose treats specially',
      async (method) => {
        const Tills = await tillWith({});
        for (const key of ['prototype', '__proto__']) {
          const update = { notes: { [key]: { a: 1 }, other: {} } };
          expect(await refusalOf(Tills[method]({}, update))).toEqual({ [`notes.${key}`]: 'rule' });
        }
        await Tills[method]({}, { notes: { constructor: 1 } });
        expect((await storedIn(Tills)).notes).toEqual({ constructor: 1 });
      },
    );

    test("an update that is a class's instance is checked like any other", async () => {
      const Tills = await tillWith({});
      const change = new (class Change {
        count = 9;
      })();
      for (const update of [change, { $set: change }]) {
        expect(await refusalOf(Tills.updateOne({}, update))).toEqual({ count: 'max' });
        const writes = [{ updateOne: { filter: {}, update } }];
        expect(await refusalOf(Tills.bulkWrite(writes))).toEqual({ count: 'max' });
      }
    });

    test('a copy of a document keeps its bad input', async () => {
      const Tills = await server.model(Till);
      expect(await refusalOf(new Tills({ count: 'many' }).$clone().save())).toEqual({ count: 'type' });
    });

    test('an update that contains itself is refused', async () => {
      const Tills = await tillWith({});
      const notes = {};
      notes.self = notes;
      expect(await refusalOf(Tills.updateOne({}, { notes }, { upsert: true }))).toEqual({ _record: 'limit' });
    });

    test('a key within a map is set by its path, also where the whole record is judged', async () => {
      const size = { type: 'Integer', calculate: ({ scores = {} }) => Object.keys(scores).length };
      const scores = { map: 'Integer' };
      const Games = await server.model(compile({ scores, round: compile({ scores }), size }, 'Game'));
      const game = await Games.create({});
      await game.set('scores.ada', '1').set('round.scores.ada', 2).save();
      await Games.updateOne({}, { 'scores.bo': '3', $inc: { 'scores.ada': 1 } });
      expect(await storedIn(Games)).toEqual({
        scores: { ada: 2, bo: 3 },
        round: { scores: { ada: 2 } },
        size: 2,
      });
      expect(await refusalOf(game.set('scores.cy', 'many').save())).toEqual({ 'scores.cy': 'type' });
    });

    test('an Email is matched in any case under connectives and negations', async () => {
      const Tills = await tillWith({ email: 'Pat@example.com', tags: ['a'] });
      const email = 'pat@EXAMPLE.com';
      const filters = [
        { $or: [{ email }, { count: 1 }] },
        { $and: [{ email: { $eq: email } }, { tags: 'a' }] },
        { $and: [{ email }, { tags: 'A' }] },
        { email: { $ne: email } },
        { email: { $nin: [email] }, tags: 'a' },
      ];
      expect(await Promise.all(filters.map((filter) => Tills.countDocuments(filter)))).toEqual([
        1, 1, 0, 0, 0,
      ]);
    });
  });
});
