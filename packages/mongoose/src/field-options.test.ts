import { createRegistry } from 'omnischema';
import { describe, expect, test, vi } from 'vitest';
import { hasMongod, refusalOf, storedIn, useServer } from './database.test.support.js';
import { toMongooseModel, toMongooseSchema, toMongoValidator } from './index.js';

const { compile, defineNumericType, defineObjectType, defineStringType } = createRegistry();

class Point {
  readonly x: number;
  constructor(x: number) {
    this.x = x;
  }
}

/** Encoding twice, or not at all, shows in the value. */
const Metres = defineNumericType('Metres', {
  codecs: { stored: { type: 'Integer', encode: (metres) => metres * 100, decode: (cm) => cm / 100 } },
});
const Spot = defineObjectType('Spot', 'Point', {
  codecs: {
    stored: {
      type: 'String',
      encode: ({ x }: Point) => `at ${x}`,
      decode: (text) => new Point(Number(text.slice(3))),
    },
  },
});

test.each([true, false])(
  'a JSON codec writes the JSON of a document (with a stored codec: %s)',
  (isStored) => {
    const text = {
      type: 'String',
      encode: ({ x }) => `x${x}`,
      decode: (given) => new Point(Number(given.slice(1))),
    };
    const stored = { type: 'Number', encode: ({ x }) => x, decode: (x) => new Point(x) };
    const Mark = defineObjectType(`Mark${isStored}`, 'Point', {
      codecs: { json: text, ...(isStored && { stored }) },
    });
    const Plans = toMongooseModel(
      compile({ mark: Mark, rows: [compile({ mark: Mark })] }, `Plans${isStored}`),
    );
    const plan = new Plans({ mark: new Point(1), rows: [{ mark: 'x2' }] });
    expect(plan.rows[0].mark).toEqual(new Point(2));
    expect(JSON.parse(JSON.stringify(plan))).toMatchObject({ mark: 'x1', rows: [{ mark: 'x2' }] });
  },
);

test('what only a store does, and a misspelt option, warn', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  const Bill = compile(
    {
      number: { type: 'Integer', db: { sequence: true } },
      copies: [{ schema: 'Bills', db: { onDelete: 'clear' } }],
    },
    'Bills',
  );
  toMongooseModel(Bill, { conection: undefined });
  expect(warn.mock.calls.map(([text]) => /"(.+?)"/.exec(text)?.[1])).toEqual([
    'conection',
    'db.sequence',
    'db.onDelete',
  ]);
  warn.mockRestore();
});

test('a stored codec inside a Mixed value is refused', () => {
  for (const value of [{ map: Metres }, { tuple: [Metres] }, [[Metres]]])
    expect(() => toMongooseSchema(compile({ value }))).toThrow('codecs.stored');
});

describe.skipIf(!hasMongod)('with a server', () => {
  const server = useServer();

  test('updates are trimmed, transformed and worded as documents are', async () => {
    const Pages = await server.model(
      compile(
        {
          email: { type: 'Email', lowercase: true },
          slug: { type: 'String', transform: (text) => text.replaceAll(' ', '-') },
          codes: [{ type: 'String', uppercase: true }],
          tags: { type: ['String'], transform: (tags) => tags.toSorted() },
          even: { type: 'Integer', transform: (n) => n - (n % 2) },
          stock: { type: 'Integer', default: 0, validation: { min: 0, message: 'Sold out.' } },
        },
        'Pages',
      ),
    );
    const page = await Pages.create({ tags: ['c'] });
    page.tags.push('a');
    await page.save();
    expect((await storedIn(Pages)).tags).toEqual(['a', 'c']);
    await Pages.updateOne(
      {},
      { email: 'A@Example.com', slug: 'a b', tags: ['z', 'y'], $push: { codes: 'x' } },
    );
    expect(await storedIn(Pages)).toEqual({
      email: 'a@example.com',
      slug: 'a-b',
      codes: ['X'],
      tags: ['y', 'z'],
      stock: 0,
    });
    expect(await Pages.countDocuments({ slug: 'a b', codes: 'x' })).toBe(1);
    for (const update of [{ $push: { tags: 'a' } }, { 'tags.0': 'zz' }, { $inc: { even: 1 } }])
      expect(Object.values(await refusalOf(Pages.updateOne({}, update)))).toEqual(['rule']);
    for (const update of [{ stock: -1 }, { $inc: { stock: -1 } }, { $inc: { stock: 0.5 } }])
      await expect(Pages.updateOne({}, update)).rejects.toThrow('Sold out.');
  });

  test("a user's types behave as Password and Email do", async () => {
    const ApiKey = defineStringType('ApiKey', { traits: { secret: true }, validation: { max: 4 } });
    const Username = defineStringType('Username', { traits: { caseInsensitive: true } });
    const User = compile(
      { name: { type: Username, db: { unique: true } }, key: ApiKey, note: 'String' },
      'Users',
    );
    toMongooseSchema(User).pre('save', function () {
      if (this.isModified('key')) this.key = `hash of ${this.key}`;
    });
    const connection = server.connect();
    await connection.createCollection('Users', { validator: toMongoValidator(User) });
    const Users = await server.model(User, connection);
    await Users.create({ name: 'Ada', key: 'abcd', note: 'x' });
    await expect(Users.create({ name: 'ADA' })).rejects.toMatchObject({ code: 11_000 });
    expect(await Users.countDocuments({ name: 'aDA', note: 'x' })).toBe(1);
    const ada = await Users.findOne({ name: 'ada' });
    await ada.set('note', 'y').save();
    expect(await storedIn(Users)).toEqual({ name: 'Ada', key: 'hash of abcd', note: 'y' });
  });

  test("a user's hook on bulkWrite runs once, on the checked writes", async () => {
    const Note = compile({ code: { type: 'String', uppercase: true } }, 'Notes');
    const seen = [];
    toMongooseSchema(Note).pre(
      'bulkWrite',
      async (first, second) => void seen.push([first, second].find(Array.isArray)[0].updateOne.update),
    );
    await (await server.model(Note)).bulkWrite([{ updateOne: { filter: {}, update: { code: 'a' } } }]);
    expect(seen).toMatchObject([{ $set: { code: 'A' } }]);
  });

  test('a required id that is read-only is generated', async () => {
    const Cards = await server.model(
      compile({ id: { type: 'Uuid', required: true, readOnly: true } }, 'Cards'),
    );
    expect((await Cards.create({})).id).toMatch(/^[\da-f-]{36}$/);
  });

  describe('amounts whose currency is a field', () => {
    const amount = { type: 'Currency', currency: { field: 'currency' } };
    const Line = compile({ price: amount, tax: { ...amount, calculate: ({ price }) => price * 0.19 } });
    const Invoice = compile(
      { fee: amount, lines: [Line], currency: { type: 'CurrencyCode', required: true } },
      'Invoices',
    );

    test('a document has the decimals and the symbol of its currency', async () => {
      const Invoices = await server.model(Invoice);
      const invoice = await Invoices.create({ fee: '1.005', lines: [{ price: 1.111 }], currency: 'kwd' });
      expect(await storedIn(Invoices)).toEqual({
        fee: 1.005,
        lines: [{ price: 1.111, tax: 0.211 }],
        currency: 'KWD',
      });
      expect(await refusalOf(invoice.set('currency', 'JPY').save())).toEqual({
        fee: 'scale',
        'lines.0.price': 'scale',
      });
      expect(
        await refusalOf(Invoices.create({ fee: '$5', lines: [{ price: '£5' }], currency: 'EUR' })),
      ).toEqual({ fee: 'type', 'lines.0.price': 'type' });
      const partial = await Invoices.findOne().select('fee');
      expect(await refusalOf(partial.set('fee', 1.0005).save())).toEqual({ fee: 'scale' });
    });

    test('so has an update', async () => {
      const Invoices = await server.model(Invoice);
      await Invoices.updateOne(
        { currency: 'JPY' },
        { fee: '¥100', lines: [{ price: 10 }] },
        { upsert: true },
      );
      await Invoices.updateOne({}, { $push: { lines: { price: '¥101' } }, $inc: { fee: 1 } });
      const lines = [
        { price: 10, tax: 2 },
        { price: 101, tax: 19 },
      ];
      expect(await storedIn(Invoices)).toEqual({ currency: 'JPY', fee: 101, lines });
      for (const [update, refusal] of [
        [{ fee: 1.5 }, { fee: 'scale' }],
        [{ $inc: { fee: 0.5 } }, { fee: 'scale' }],
        [{ fee: '€5' }, { fee: 'type' }],
        [{ $push: { lines: { price: 0.5 } } }, { 'lines.2.price': 'scale' }],
      ])
        expect(await refusalOf(Invoices.updateOne({}, update))).toEqual(refusal);
      expect(await refusalOf(Invoices.updateMany({}, { fee: '¥1' }))).toEqual({ fee: 'type' });
      await Invoices.updateOne({}, { currency: 'EUR', fee: 0.1, lines: [{ price: 1.11 }] });
      await Invoices.updateOne({}, { $inc: { fee: 0.2 } });
      expect(await storedIn(Invoices)).toEqual({
        currency: 'EUR',
        fee: 0.3,
        lines: [{ price: 1.11, tax: 0.21 }],
      });
    });

    test('an update that reads no record must name the currency of an amount with decimals', async () => {
      const Invoices = await server.model(Invoice);
      await Invoices.create({ currency: 'EUR', fee: 1.5, lines: [{ price: 1 }] });
      const before = await storedIn(Invoices);
      const inBulk = (filter, update) => Invoices.bulkWrite([{ updateOne: { filter, update } }]);
      const forMany = (filter, update) => Invoices.updateMany(filter, update);
      for (const write of [inBulk, forMany]) {
        for (const [update, path] of [
          [{ fee: 1.005 }, 'fee'],
          [{ $inc: { fee: 0.005 } }, 'fee'],
          [{ $max: { fee: 2.005 } }, 'fee'],
          [{ 'lines.$[].price': 1.005 }, 'lines.$[].price'],
          [{ $addToSet: { lines: { price: 100.005 } } }, 'lines.0.price'],
        ]) {
          expect(await refusalOf(write({}, update))).toMatchObject({ [path]: 'rule' });
          expect(await refusalOf(write({ currency: 'EUR' }, update))).toEqual({ [path]: 'scale' });
        }
        expect(await refusalOf(write({ currency: 'EUR' }, { currency: 'JPY' }))).toEqual({
          currency: 'rule',
        });
      }
      const row = { currency: 'EUR', 'lines.price': 1 };
      expect(await refusalOf(Invoices.updateOne(row, { 'lines.$.price': 1.005 }))).toEqual({
        'lines.$.price': 'scale',
      });
      expect(await storedIn(Invoices)).toEqual(before);

      await forMany({}, { $inc: { fee: 1 } });
      await inBulk({ currency: 'eur' }, { lines: [{ price: 1.11 }] });
      await forMany({ currency: 'EUR' }, { currency: 'KWD', $inc: { fee: 0.125 } });
      expect(await storedIn(Invoices)).toEqual({
        currency: 'KWD',
        fee: 2.625,
        lines: [{ price: 1.11, tax: 0.21 }],
      });
      await forMany({}, { currency: 'JPY', fee: 3, lines: [] });
      expect(await storedIn(Invoices)).toEqual({ currency: 'JPY', fee: 3, lines: [] });
      expect((await Invoices.updateOne({ fee: 0 }, { fee: 0.5 })).matchedCount).toBe(0);
    });

    test("a row's own currency counts for its amounts, which are rounded if their field says so", async () => {
      const Payment = compile({ sum: { ...amount, round: true }, currency: 'CurrencyCode' });
      const Accounts = await server.model(
        compile({ payments: [Payment], currency: 'CurrencyCode' }, 'Accounts'),
      );
      await Accounts.create({ currency: 'JPY' });
      const filter = { currency: 'JPY' };
      await Accounts.updateMany(filter, { $push: { payments: { sum: 1.0004, currency: 'KWD' } } });
      const sum = { 'payments.$[].sum': 1.239 };
      expect(await refusalOf(Accounts.updateOne(filter, sum))).toEqual({ 'payments.$[].sum': 'rule' });
      await Accounts.updateOne(filter, { ...sum, 'payments.$[].currency': 'EUR' });
      expect((await storedIn(Accounts)).payments).toEqual([{ sum: 1.24, currency: 'EUR' }]);
    });
  });

  describe('stored codecs', () => {
    const Leg = compile({ length: Metres, marks: [Metres] });
    const Track = compile(
      {
        length: { type: Metres, default: 1, validation: { max: 50 } },
        double: { type: Metres, calculate: ({ length }) => length * 2 },
        marks: [Metres],
        spot: Spot,
        best: Leg,
        legs: [Leg],
      },
      'Tracks',
    );
    const values = {
      length: 2,
      marks: [3],
      spot: new Point(7),
      best: { length: 4, marks: [] },
      legs: [{ length: 5, marks: [6] }],
    };
    const stored = {
      length: 200,
      double: 400,
      marks: [300],
      spot: 'at 7',
      best: { length: 400, marks: [] },
      legs: [{ length: 500, marks: [600] }],
    };

    async function openTracks() {
      const connection = server.connect();
      await connection.createCollection('Tracks', { validator: toMongoValidator(Track) });
      return server.model(Track, connection);
    }

    test('documents store the one form and show the other, however their values move', async () => {
      const Tracks = await openTracks();
      await Tracks.create(values);
      expect(await storedIn(Tracks)).toEqual(stored);
      const track = await Tracks.findOne({ length: { $gt: 1, $lt: 3 }, marks: 3, 'legs.length': 5 });
      expect([track.length, track.marks[0], track.spot]).toEqual([2, 3, new Point(7)]);
      expect(track.toObject()).toMatchObject(values);
      const filters = [
        { length: { $in: [2] } },
        { marks: { $elemMatch: { $lt: 4 } } },
        { 'best.length': { $lte: 4 } },
        { spot: { $eq: new Point(7) } },
      ];
      expect(await Tracks.countDocuments({ $and: filters })).toBe(1);

      track.legs.push(track.best, { length: 8 });
      track.best = track.legs[0];
      track.marks = track.legs[0].marks;
      track.marks.push(9);
      await track.save();
      const legs = [...stored.legs, stored.best, { length: 800, marks: [] }];
      const changed = { ...stored, best: legs[0], legs, marks: [600, 900] };
      expect(await storedIn(Tracks)).toEqual(changed);
      const { _id } = await Tracks.create({ ...track.toObject(), _id: undefined });
      expect(await storedIn(Tracks, { _id })).toEqual(changed);

      await (await Tracks.findById(_id).select('marks')).set('marks', [1]).save();
      expect(await storedIn(Tracks, { _id })).toEqual({ ...changed, marks: [100] });
    });

    test('updates and upserts encode once, and arithmetic is refused', async () => {
      const Tracks = await openTracks();
      await Tracks.updateOne({ length: 2 }, values, { upsert: true });
      expect(await storedIn(Tracks)).toEqual(stored);
      await Tracks.updateOne({}, { length: 3, 'best.length': 1, $push: { marks: 4, legs: { length: 2 } } });
      expect(await storedIn(Tracks)).toMatchObject({
        length: 300,
        double: 600,
        best: { length: 100 },
        marks: [300, 400],
        legs: [{ length: 500 }, { length: 200 }],
      });
      expect(await refusalOf(Tracks.updateOne({}, { length: 51 }))).toEqual({ length: 'max' });
      expect(await refusalOf(Tracks.updateOne({}, { $inc: { length: 1 } }))).toEqual({ length: 'rule' });
    });
  });
});
