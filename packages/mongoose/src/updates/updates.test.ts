import { createRegistry } from 'omnischema';
import { beforeAll, describe, expect, test } from 'vitest';
import { hasMongod, refusalOf, storedIn, useServer } from '../database.test.support.js';
import { toMongooseSchema } from '../index.js';

const { compile } = createRegistry();
const Line = compile({
  sku: { type: 'String', required: true },
  count: { type: 'Integer', validation: { min: 1 } },
});
const Item = compile(
  {
    title: { type: 'String', required: true },
    status: { enum: ['draft', 'live'], default: 'draft' },
    stock: { type: 'Integer', validation: { min: 0, max: 10 } },
    age: { type: 'Integer', validation: { min: 13 } },
    price: { type: 'Currency', validation: { min: 0 } },
    size: { enum: [1, 2, 4] },
    day: 'Date',
    seen: 'DateTime',
    note: 'String',
    tags: { type: ['String'], required: true, validation: { maxItems: 3 } },
    scores: [{ type: 'Integer', validation: { max: 5 } }],
    emails: { type: ['Email'], validation: { uniqueItems: true } },
    lines: { type: [Line], required: true, validation: { uniqueItems: 'sku' } },
    gift: Line,
    box: compile({
      code: { type: 'String', required: true },
      size: { type: 'Integer', default: 1 },
      extra: 'Object',
    }),
    counts: { map: 'Integer' },
    extra: 'Object',
    either: { anyOf: ['Integer', Line] },
  },
  'Item',
);
const lines = [
  { sku: 'a', count: 1 },
  { sku: 'b', count: 5 },
];
const START = {
  title: 'Pen',
  status: 'live',
  stock: 5,
  price: 0.3,
  size: 2,
  note: 'hi',
  tags: ['a', 'b'],
  scores: [1, 5],
  emails: ['pat@example.com'],
  lines,
};

describe.skipIf(!hasMongod)('update operators', () => {
  const server = useServer();
  let Items;
  beforeAll(async () => {
    Items = await server.model(Item);
  });
  const reset = async () => {
    await Items.deleteMany({});
    await Items.create(START);
  };

  test.each([
    [{ status: 'oops' }, { status: 'enum' }],
    [{ $set: { title: 12, stock: true } }, { title: 'type', stock: 'type' }],
    [{ $set: { title: ' ' } }, { title: 'required' }],
    [{ $set: { day: '2023-02-30' } }, { day: 'format' }],
    [{ $set: { colour: 'red', 'gift.colour': 'red' } }, { colour: 'unknown', 'gift.colour': 'unknown' }],
    [{ $set: { lines: [{ count: 1 }] } }, { 'lines.0.sku': 'required' }],
    [{ $set: { 'lines.0.count': 0 } }, { 'lines.0.count': 'min' }],
    [{ $set: { 'lines.$[].count': 0 } }, { 'lines.$[].count': 'min' }],
    [{ $set: { 'scores.9': 1 } }, { 'scores.9': 'required' }],
    [{ $set: { 'gift.count': 1 } }, { 'gift.sku': 'required' }],
    [{ $set: { 'gift.count': 1, 'gift.sku': undefined } }, { 'gift.sku': 'required' }],
    [{ $set: { 'gift.count': 1 }, $setOnInsert: { 'gift.sku': 'g' } }, { 'gift.sku': 'required' }],
    [{ $unset: { 'box.size': 1 } }, { 'box.code': 'required' }],
    [{ $set: { 'box.extra.a': 1 } }, { 'box.code': 'required' }],
    [{ $set: { 'counts.a': 'many' } }, { 'counts.a': 'type' }],
    [{ $set: { 'either.sku': 'a' } }, { either: 'rule' }],
    [
      { $unset: { title: 1, tags: 1, 'scores.0': 1 } },
      { title: 'required', tags: 'required', 'scores.0': 'required' },
    ],
    [{ $max: { stock: 11 } }, { stock: 'max' }],
    [{ $currentDate: { title: true } }, { title: 'type' }],
    [{ $inc: { stock: 6 } }, { stock: 'max' }],
    [{ $inc: { stock: -6 }, $set: { note: 'lost' } }, { stock: 'min' }],
    [{ $inc: { stock: 0.5, price: 0.001, title: 1 } }, { stock: 'type', price: 'scale', title: 'rule' }],
    [{ $inc: { price: -0.31 } }, { price: 'min' }],
    [{ $inc: { age: 1 } }, { age: 'min' }],
    [{ $inc: { size: 1 } }, { size: 'enum' }],
    [{ $inc: { 'lines.0.count': -1 } }, { 'lines.0.count': 'min' }],
    [{ $inc: { 'lines.$[].count': -1 } }, { 'lines.$[].count': 'min' }],
    [{ $inc: { 'scores.$[]': 1 } }, { 'scores.$[]': 'max' }],
    [{ $mul: { stock: 3 } }, { stock: 'max' }],
    [{ $mul: { stock: -1 } }, { stock: 'min' }],
    [{ $push: { tags: { $each: ['c', 'd'] } } }, { tags: 'max' }],
    [{ $push: { tags: { $each: ['c', 'd', 'e', 'f'] } } }, { tags: 'max' }],
    [{ $push: { scores: 6, title: 'a' } }, { scores: 'max', title: 'rule' }],
    [{ $push: { lines: { count: 1 } } }, { 'lines.sku': 'required' }],
    [{ $push: { lines: { sku: 'a' } } }, { lines: 'unique' }],
    [{ $push: { lines: { $each: [{ sku: 'c' }, { sku: 'c' }] } } }, { lines: 'unique' }],
    [{ $push: { emails: 'Pat@Example.com' } }, { emails: 'unique' }],
    [{ $addToSet: { emails: 'Pat@Example.com' } }, { emails: 'unique' }],
    [{ $addToSet: { tags: { $each: ['c', 'd'] } } }, { tags: 'max' }],
    [{ $pullAll: { tags: ['a', 'b'] } }, { tags: 'required' }],
    [{ $pull: { tags: { $in: ['a', 'b'] } } }, { tags: 'required' }],
    [{ $pull: { lines: { count: { $gt: 0 } } } }, { lines: 'required' }],
  ])('%j is refused, and nothing changes', async (update, errors) => {
    await reset();
    for (const method of ['updateOne', 'updateMany', 'findOneAndUpdate'])
      expect(await refusalOf(Items[method]({}, structuredClone(update)))).toEqual(errors);
    await Items.bulkWrite([{ updateOne: { filter: {}, update } }]).catch(({ errors: found }) =>
      expect(Object.keys(found)).toEqual(Object.keys(errors)),
    );
    expect(await storedIn(Items)).toEqual(START);
  });

  test.each([
    [
      { title: ' Ink ', stock: '7', day: '2024-02-29' },
      { title: 'Ink', stock: 7, day: new Date('2024-02-29') },
    ],
    [{ $set: { note: '', size: null, stock: undefined } }, { note: undefined, size: undefined }],
    [{ $unset: { status: 1, scores: 1, note: 1 } }, { status: 'draft', scores: [], note: undefined }],
    [{ $set: { 'gift.sku': 'g', 'gift.count': '2' } }, { gift: { sku: 'g', count: 2 } }],
    [{ $set: { 'counts.a': '2', 'extra.b': '{}' } }, { counts: { a: 2 }, extra: { b: '{}' } }],
    [{ $set: { 'scores.0': '2', tags: 'z' } }, { scores: [2, 5], tags: ['z'] }],
    [{ $inc: { stock: '5', price: -0.3, age: 13, size: 2 } }, { stock: 10, price: 0, age: 13, size: 4 }],
    [
      { $mul: { stock: 2 }, $min: { price: '$0.10' } },
      { stock: 10, price: 0.1 },
    ],
    [
      { $push: { tags: ' c ', lines: { sku: 'c' } } },
      { tags: ['a', 'b', 'c'], lines: [...lines, { sku: 'c' }] },
    ],
    [{ $push: { tags: { $each: ['c', 'd'], $slice: -3 } } }, { tags: ['b', 'c', 'd'] }],
    [{ $addToSet: { tags: { $each: ['a', 'b'] }, emails: 'pat@example.com' } }, {}],
    [
      { $pull: { tags: 'a', lines: { sku: 'a' } }, $pop: { scores: 1 } },
      { tags: ['b'], lines: [lines[1]], scores: [1] },
    ],
  ])('%j is converted and stored', async (update, changes) => {
    for (const write of [
      () => Items.updateOne({}, update),
      () => Items.bulkWrite([{ updateMany: { filter: {}, update } }]),
    ]) {
      await reset();
      await write();
      expect(await storedIn(Items)).toEqual({ ...START, ...changes });
    }
  });

  test('a guard follows the row that the filter selects', async () => {
    await reset();
    const byFilter = (sku) => Items.updateOne({ 'lines.sku': sku }, { $inc: { 'lines.$.count': -2 } });
    const byName = (sku) =>
      Items.updateOne({}, { $inc: { 'lines.$[row].count': -2 } }, { arrayFilters: [{ 'row.sku': sku }] });
    for (const take of [byFilter, byName]) {
      expect(Object.values(await refusalOf(take('a')))).toEqual(['min']);
      await take('b');
    }
    expect((await storedIn(Items)).lines.map(({ count }) => count)).toEqual([1, 1]);
  });

  test('a group that an update creates has its defaults, and one that exists keeps its values', async () => {
    await reset();
    await Items.updateOne({}, { 'box.code': 'a' });
    expect((await storedIn(Items)).box).toEqual({ code: 'a', size: 1 });
    await reset();
    await Promise.all([
      Items.updateOne({}, { 'box.code': 'b', 'box.size': 9 }),
      Items.findOneAndUpdate({}, { 'box.code': 'b' }),
    ]);
    await Items.updateOne({}, { 'box.code': 'c' });
    expect((await storedIn(Items)).box).toEqual({ code: 'c', size: 9 });
  });

  test('a group with a calculation is created from its first value', async () => {
    const label = { type: 'String', calculate: ({ name, title }) => `${title} ${name.toUpperCase()}` };
    const owner = compile({ name: 'String', title: { type: 'String', default: 'Mx' }, label });
    const Cars = await server.model(compile({ papers: compile({ owner }) }, 'Car'));
    await Cars.create({});
    await Cars.updateOne({}, { 'papers.owner.name': 'Ada' });
    expect(await storedIn(Cars)).toEqual({
      papers: { owner: { name: 'Ada', title: 'Mx', label: 'Mx ADA' } },
    });
  });

  test('a filter may name a declared id, under the same checks', async () => {
    const spec = {
      id: { type: 'Integer', required: true },
      seats: { type: 'Integer', validation: { min: 0 } },
    };
    const Buses = await server.model(compile(spec, { name: 'Bus', rules: [({ seats }) => seats !== 13] }));
    await Buses.updateOne({ id: 7 }, { seats: 1 }, { upsert: true });
    expect(await refusalOf(Buses.updateOne({ id: 7 }, { seats: 13 }))).toEqual({ _record: 'rule' });
    expect(await refusalOf(Buses.updateMany({ id: 7 }, { $inc: { seats: -2 } }))).toEqual({ seats: 'min' });
    expect(await storedIn(Buses, { _id: 7 })).toEqual({ seats: 1 });
  });

  test('a map keeps to its size', async () => {
    const votes = { map: 'Integer', validation: { minItems: 1, maxItems: 1 } };
    const Polls = await server.model(compile({ votes }, 'Poll'));
    await Polls.create({ votes: { a: 1 } });
    expect(await refusalOf(Polls.updateOne({}, { $inc: { 'votes.b': 1 } }))).toEqual({ votes: 'max' });
    expect(await refusalOf(Polls.updateOne({}, { $unset: { 'votes.a': 1 } }))).toEqual({ votes: 'min' });
    await Polls.updateOne({}, { $unset: { 'votes.a': 1 }, $set: { 'votes.b': 2 } });
    expect(await storedIn(Polls)).toEqual({ votes: { b: 2 } });
  });

  test('racing writers never pass a bound, and each loser is told', async () => {
    await reset();
    const take = () => Items.updateOne({}, { $inc: { stock: -1 } }, { sanitizeFilter: true });
    const results = await Promise.allSettled(Array.from({ length: 20 }, take));
    expect(results.filter(({ reason }) => reason?.errors.stock.kind === 'min')).toHaveLength(15);
    expect((await storedIn(Items)).stock).toBe(0);
  });

  test('matching nothing is no error, and a document updates itself under the same checks', async () => {
    await reset();
    expect((await Items.updateOne({ title: 'None' }, { $inc: { stock: 6 } })).matchedCount).toBe(0);
    expect(await refusalOf((await Items.findOne()).updateOne({ $inc: { stock: 6 } }))).toEqual({
      stock: 'max',
    });
  });

  test('an upsert creates only a whole valid record, and never a second one', async () => {
    await Items.deleteMany({});
    const upsert = (update) => Items.updateOne({ title: 'New' }, update, { upsert: true });
    expect(await refusalOf(upsert({ $inc: { stock: 6 } }))).toEqual({ tags: 'required', lines: 'required' });
    const update = () => ({
      $inc: { stock: 6 },
      $setOnInsert: { tags: 'a' },
      $push: { lines: { sku: 'a' } },
    });
    await upsert(update());
    expect(Object.keys(await refusalOf(upsert(update())))).toEqual(['stock', 'lines']);
    expect(await Items.countDocuments()).toBe(1);
    expect(await storedIn(Items)).toEqual(
      Item.parse({ title: 'New', stock: 6, tags: ['a'], lines: [{ sku: 'a' }] }),
    );
  });

  test('an update of one record meets its rules, calculations and conditions', async () => {
    const Row = compile({ count: 'Integer', sum: { type: 'Integer', calculate: ({ count }) => count * 2 } });
    const spec = {
      rows: [Row],
      total: { type: 'Integer', calculate: ({ rows }) => rows.reduce((all, { sum }) => all + sum, 0) },
      isCompany: 'Boolean',
      vatId: { type: 'String', required: true, when: { field: 'isCompany', is: true } },
      pin: 'Password',
      pinAgain: { type: 'Password', confirms: 'pin' },
    };
    const Orders = await server.model(compile(spec, { name: 'Order', rules: [({ total }) => total < 100] }));
    await Orders.updateOne(
      {},
      { rows: [{ count: 1 }], isCompany: true, vatId: 'DE1', total: 0 },
      { upsert: true },
    );
    expect((await storedIn(Orders)).total).toBe(2);
    expect(await refusalOf(Orders.updateOne({}, { 'rows.0.count': 50 }))).toEqual({ _record: 'rule' });
    expect(await refusalOf(Orders.updateOne({}, { $unset: { vatId: 1 } }))).toEqual({ vatId: 'required' });
    expect(await refusalOf(Orders.updateOne({}, { pin: 'a', pinAgain: 'b' }))).toEqual({ pinAgain: 'rule' });
    await Orders.updateOne({}, { $push: { rows: { count: 2 } }, isCompany: false });
    await Orders.updateOne({}, { $inc: { 'rows.0.count': 2 }, pin: 'a', pinAgain: 'a' });
    const rows = [3, 2].map((count) => ({ count, sum: count * 2 }));
    expect(await storedIn(Orders)).toEqual({ rows, total: 10, isCompany: false, pin: 'a' });
  });

  test('racing updates keep a calculated value right, and each hook runs once after them', async () => {
    const count = { type: 'Integer', calculate: ({ votes }) => votes.length };
    const Poll = compile({ votes: ['Integer'], count }, 'Poll');
    const seen = [];
    toMongooseSchema(Poll).post('findOneAndUpdate', (poll) => void seen.push(poll.count));
    const Polls = await server.model(Poll);
    await Polls.create({});
    const vote = (_, votes) => Polls.findOneAndUpdate({}, { $push: { votes } }, { returnDocument: 'after' });
    const results = await Promise.all(Array.from({ length: 10 }, vote));
    expect(new Set(results.map(({ count }) => count)).size).toBe(10);
    expect([(await storedIn(Polls)).count, seen.length]).toEqual([10, 10]);
  });

  test('an upsert by Email finds any spelling, and sanitizeFilter still holds', async () => {
    const Users = await server.model(compile({ email: 'Email', team: 'String', visits: 'Integer' }, 'User'));
    for (const email of ['Pat@example.com', 'pat@EXAMPLE.com']) {
      await Users.updateOne({ email, team: 'a' }, { $inc: { visits: 1 } }, { upsert: true });
      await Users.updateOne({ email }, { $inc: { visits: 1 } }, { upsert: true });
    }
    expect(await storedIn(Users)).toEqual({ email: 'Pat@example.com', team: 'a', visits: 4 });
    const injected = { email: { $in: ['pat@example.com'] }, team: 'a' };
    await expect(Users.find(injected, null, { sanitizeFilter: true })).rejects.toThrow(
      'Cast to string failed',
    );
  });

  test.each([
    ['strip', { row: {} }],
    ['keep', { a: 1, row: { b: 2, c: 3 } }],
  ])('unknown: %s applies to updates', async (unknown, expected) => {
    const Model = await server.model(compile({ row: compile({}) }, { name: 'Loose', unknown }));
    await Model.create({});
    await Model.updateOne({}, { a: 1, row: { b: 2 } });
    await Model.updateOne({}, { 'row.c': 3 });
    expect(await storedIn(Model)).toEqual(expected);
  });
});
