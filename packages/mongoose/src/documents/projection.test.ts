import { createRegistry } from 'omnischema';
import { beforeAll, describe, expect, test } from 'vitest';
import { hasMongod, refusalOf, storedIn, useServer } from '../database.test.support.js';

const { compile } = createRegistry();
const Line = compile({ sku: 'String', count: { type: 'Integer', default: 1 }, tags: ['String'] });
const plain = {
  note: 'String',
  lines: [Line],
  home: compile({ city: 'City', country: { type: 'String', default: 'UK' }, phones: ['String'] }),
  scores: { map: 'Integer' },
};
const derived = {
  ...plain,
  total: { type: 'Integer', calculate: ({ lines }) => lines.reduce((sum, { count }) => sum + count, 0) },
  firm: compile({ isListed: 'Boolean', ticker: { type: 'String', when: { field: 'isListed', is: true } } }),
};
const PLAIN = {
  lines: [
    { sku: 'a', count: 5, tags: ['new'] },
    { sku: 'b', count: 7, tags: [] },
  ],
  home: { city: 'Paris', country: 'FR', phones: ['555'] },
  scores: { ada: 1, bob: 2 },
};
const DERIVED = { ...PLAIN, total: 12, firm: { isListed: true, ticker: 'ACME' } };
const SLICE = { lines: { $slice: 1 } };

describe.skipIf(!hasMongod)('a document that was loaded in part', () => {
  const server = useServer();
  let Plain;
  let Derived;
  beforeAll(async () => {
    Plain = await server.model(compile(plain, 'Plain'));
    Derived = await server.model(compile(derived, 'Derived'));
  });
  async function load(model, projection) {
    await model.deleteMany({});
    await model.create(model === Plain ? PLAIN : DERIVED);
    return model.findOne().select(projection);
  }

  test.each([
    'lines.sku home.city scores.ada firm.ticker total',
    '-lines.count -home.country -firm.isListed',
    SLICE,
    { lines: { $elemMatch: { sku: 'b' } } },
  ])('keeps the rest of its values when another field is saved: %j', async (projection) => {
    for (const [model, stored] of [
      [Plain, PLAIN],
      [Derived, DERIVED],
    ]) {
      await (await load(model, projection)).set({ note: 'hi' }).save();
      expect(await storedIn(model)).toEqual({ ...stored, note: 'hi' });
    }
  });

  test.each(['lines.sku home.city scores.ada', '-lines.count -home.country -scores.bob'])(
    'changes such values by path, under the same checks: %s',
    async (projection) => {
      const order = await load(Plain, projection);
      expect(await refusalOf(order.set('home.colour', 'red').save())).toEqual({ 'home.colour': 'unknown' });
      order.set('home.colour', undefined);
      await order.set({ 'lines.1.sku': 'c', 'home.city': 'Lyon', 'scores.eve': 3 }).save();
      order.lines.push({ sku: 'd' });
      await order.save();
      expect(await storedIn(Plain)).toEqual({
        lines: [PLAIN.lines[0], { ...PLAIN.lines[1], sku: 'c' }, { sku: 'd', count: 1, tags: [] }],
        home: { ...PLAIN.home, city: 'Lyon' },
        scores: { ...PLAIN.scores, eve: 3 },
      });
    },
  );

  test.each([
    ['deleteOne', 'lines.sku', (order) => order.lines[0].deleteOne()],
    ['pull', 'lines.sku', (order) => order.lines.pull(order.lines[0])],
    ['a slice', SLICE, (order) => order.lines[0].deleteOne()],
    ['a converted key of a map', 'scores.ada', (order) => order.set('scores.ada', '3')],
  ])('does not write such values whole: %s', async (_, projection, change) => {
    const order = await load(Plain, projection);
    await change(order);
    await expect(order.save()).rejects.toThrow(/loaded in part|\$slice projection/);
    expect(await storedIn(Plain)).toEqual(PLAIN);
  });

  test('drops and fills the conditional fields that it lacks, and calculates only from the whole', async () => {
    const spec = {
      isFirm: 'Boolean',
      vatId: { type: 'String', when: { field: 'isFirm', is: true } },
      title: { type: 'String', default: 'Mx', when: { field: 'isFirm', is: false } },
      name: 'String',
      label: { type: 'String', calculate: ({ name, title = '' }) => `${title} ${name.trim()}`.trim() },
    };
    const Clients = await server.model(compile(spec, 'Client'));
    await Clients.create({ isFirm: true, vatId: 'DE1', name: 'Ada' });
    const client = (await Clients.findOne().select('isFirm label')).set({ isFirm: false });
    // `bulkSave` validates without reading, so it cannot know the name.
    await Clients.bulkSave([client]);
    expect(await storedIn(Clients)).toMatchObject({ isFirm: false, label: 'Ada' });
    await client.save();
    expect(await storedIn(Clients)).toEqual({ isFirm: false, title: 'Mx', name: 'Ada', label: 'Mx Ada' });
  });

  test('is not refused for stored keys that the schema does not declare', async () => {
    const { total } = derived;
    const Orders = await server.model(compile({ ...plain, total, byShop: { map: Line } }, 'Order'));
    const line = { ...PLAIN.lines[0], legacy: true };
    const stored = { lines: [line], byShop: { east: line }, total: 5 };
    await Orders.collection.insertOne({ ...stored });
    for (const note of ['', 'note', 'lines.sku']) {
      await (await Orders.findOne().select(note)).set({ note }).save();
      expect(await storedIn(Orders)).toEqual({ ...stored, note: note || undefined });
    }
  });

  test('is judged as its own kind', async () => {
    const Animal = compile({ legs: 'Integer' }, { name: 'Animal', db: { inheritance: 'single' } });
    const Bird = compile({ legs: { type: 'Integer', validation: { max: 2 } } }, 'Bird', Animal);
    const Animals = await server.model(Animal);
    await (await server.model(Bird, Animals.db)).create({ legs: 2 });
    const bird = await Animals.findOne().select('legs');
    expect(await refusalOf(bird.set({ legs: 4 }).save())).toEqual({ legs: 'max' });
  });

  test('refuses a change that a calculation would have to see whole, but takes a new group', async () => {
    const order = await load(Derived, SLICE);
    order.lines.push({ sku: 'c' });
    expect(await refusalOf(order.save())).toEqual({ lines: 'rule' });
    await (await load(Derived, 'home.city')).set({ home: { city: 'York' } }).save();
    expect(await storedIn(Derived)).toEqual({
      ...DERIVED,
      home: { city: 'York', country: 'UK', phones: [] },
    });
  });
});
