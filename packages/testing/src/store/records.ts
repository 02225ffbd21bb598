import assert from 'node:assert/strict';
import { ABSENT_ID, type Cases, hexId, refused } from './support.js';

class Colour {
  readonly hex: string;

  constructor(hex: string) {
    this.hex = hex;
  }
}

export const recordCases: Cases = {
  async 'a record is plain, has an id and a version, and parses'({ compile, open }) {
    const Note = compile(
      { title: 'String', state: { type: 'String', default: 'new' }, tags: ['String'] },
      'Note',
    );
    const notes = (await open([Note])).collection(Note);
    const note = await notes.create({ title: null });
    assert.match(note.id, /^[\da-f]{24}$/);
    assert.deepEqual(note, { id: note.id, _version: 1, state: 'new', tags: [] });
    assert.deepEqual(await notes.get(note.id), note);
    assert.deepEqual(Note.parse(note), note);
  },

  async 'every kind of value comes back as it went in'({ compile, open }) {
    const values = {
      text: ' a\r\n\t"b" \\ \u2028 名前 😀 ',
      blank: '',
      email: 'Pat@Example.com',
      uuid: '123E4567-e89b-42d3-a456-426614174000',
      whole: -Number.MAX_SAFE_INTEGER,
      real: 0.1 + 0.2,
      price: 19.99,
      off: false,
      moment: new Date('1969-07-20T20:17:40.123Z'),
      day: new Date('2024-02-29'),
      time: new Date('1970-01-01T23:59:58.500Z'),
      nothing: null,
      free: { list: [1, 'a', null, { deep: true }], empty: {} },
      pair: [1, new Date('2000-01-01')],
      either: new Date('2001-02-03T04:05:06Z'),
      grid: [[1, 2], []],
      rows: [{ at: new Date('2020-01-01'), tags: ['x'] }],
    };
    const Sample = compile(
      {
        text: 'Text',
        blank: 'String',
        email: 'Email',
        uuid: 'Uuid',
        whole: 'Integer',
        real: 'Number',
        price: 'Currency',
        off: 'YesNo',
        moment: 'DateTime',
        day: 'Date',
        time: 'Time',
        nothing: { type: 'String', nullable: true },
        free: 'Object',
        pair: { tuple: ['Integer', 'Date'] },
        either: { anyOf: ['Integer', 'DateTime'] },
        grid: [['Integer']],
        rows: [compile({ at: 'Date', tags: ['String'] })],
      },
      'Sample',
    );
    const samples = (await open([Sample])).collection(Sample);
    const { id } = await samples.create(values as never);
    assert.deepEqual(await samples.get(id), { id, _version: 1, ...values });
    await samples.update(id, {});
    assert.deepEqual(await samples.find(), [{ id, _version: 2, ...values }]);
  },

  async 'any field name and any map key works'({ compile, open }) {
    const Pet = compile({ type: 'String', name: 'String' });
    const Odd = compile(
      {
        constructor: 'String',
        order: 'Integer',
        'it\'s "x"': 'String',
        pet: Pet,
        prices: { map: 'Integer' },
      },
      'Odd one',
    );
    const prices: unknown = JSON.parse('{"a.b":1,"$gt":2,"__proto__":3,"":4,"$$date":5,"~~%2E":6,"_id":7}');
    const values = {
      constructor: 'c',
      order: 1,
      'it\'s "x"': 'q',
      pet: { type: 'cat', name: 'Tom' },
      prices,
    };
    const odds = (await open([Odd])).collection(Odd);
    const { id } = await odds.create(values as never);
    const bare = await odds.create({} as never);
    await odds.update(id, { order: 1 });
    const where = { constructor: 'c', 'pet.type': 'cat', 'it\'s "x"': 'q', 'prices.$gt': 2 };
    assert.deepEqual(await odds.find({ where, sort: ['order'] }), [{ id, _version: 2, ...values }]);
    assert.deepEqual(await odds.find({ where: { constructor: null } }), [bare]);
  },

  async 'an instance of a custom class is stored through its text'({ compile, defineObjectType, open }) {
    const type = defineObjectType(
      'Colour',
      'Colour',
      {},
      undefined,
      ({ hex }: Colour) => hex,
      (hex) => new Colour(hex),
    );
    const Wall = compile({ paint: type, height: 'Integer' }, 'Wall');
    const walls = (await open([Wall])).collection(Wall);
    const { id, paint } = await walls.create({ paint: new Colour('#fff') });
    assert.deepEqual(paint, new Colour('#fff'));
    assert.deepEqual((await walls.update(id, { height: 2 })).paint, paint);
    assert.deepEqual((await walls.find({ where: { paint } }))[0]?.paint, paint);
  },

  async 'records share nothing with their input or with the store'({ compile, open }) {
    const Note = compile({ tags: ['String'], at: 'DateTime' }, 'Note');
    const notes = (await open([Note])).collection(Note);
    const input = Object.freeze({ tags: ['a'], at: new Date(5) });
    const created = await notes.create(input);
    for (const record of [input, created, await notes.get(created.id), await notes.update(created.id, {})]) {
      record?.tags.push('b');
      record?.at?.setTime(6);
    }
    assert.deepEqual(await notes.get(created.id), {
      id: created.id,
      _version: 2,
      tags: ['a'],
      at: new Date(5),
    });
  },

  async 'bad data is refused, and createMany writes all or nothing'({ compile, open }) {
    const Note = compile({ title: { type: 'String', required: true } }, 'Note');
    const notes = (await open([Note])).collection(Note);
    await refused(notes.create({ extra: 1 } as never), 'title required', 'extra unknown');
    await refused(notes.create(null as never), ' type');
    await refused(notes.createMany([{ title: 'a' }, { title: '' }]), '1.title required');
    assert.deepEqual(await notes.createMany([]), []);
    assert.equal(await notes.count(), 0);
  },

  async 'thousands of records keep their order, and can all be asked for by id'({ compile, open }) {
    const Item = compile({ rank: 'Integer' }, 'Item');
    const items = (await open([Item])).collection(Item);
    const created = await items.createMany(Array.from({ length: 3000 }, (_, rank) => ({ rank })));
    const absent = Array.from({ length: 67_000 }, (_, number) => hexId(number));
    assert.deepEqual(
      await items.find({ where: { id: { in: [...absent, ...created.map(({ id }) => id)] } } }),
      created,
    );
  },

  async 'an input may bring its id, but not its version'({ compile, open }) {
    const Note = compile({ title: 'String' }, 'Note');
    const notes = (await open([Note])).collection(Note);
    for (const id of [hexId(1), 'twelve chars', hexId(0xabc).toUpperCase()]) {
      assert.deepEqual(await notes.create({ id, _version: 9 } as never), { id, _version: 1 });
      assert.deepEqual(await notes.get(id), { id, _version: 1 });
      await refused(notes.create({ id }), 'id unique');
    }
  },

  async 'a declared id is the id, whether text or an integer'({ compile, open }) {
    const Country = compile({ id: { type: 'String', required: true } }, 'Country');
    const City = compile({ id: 'Integer', country: Country, twin: { schema: 'City' } }, 'City');
    const Token = compile({ id: 'Uuid' }, 'Token');
    const store = await open([City, Token]);
    const cities = store.collection(City);
    await store.collection(Country).create({ id: 'NZ' });
    await cities.createMany([{ id: 10, twin: '0' }, { id: 9 }, { id: 0, country: 'NZ' }]);
    assert.deepEqual(await cities.get('10'), { id: 10, _version: 1, twin: 0 });
    assert.deepEqual(
      (await cities.find()).map(({ id }) => id),
      [0, 9, 10],
    );
    assert.deepEqual((await cities.get(0, { populate: ['country'] }))?.country, { id: 'NZ', _version: 1 });
    assert.ok(Token.is(await store.collection(Token).create({})));
  },

  async 'an absent or malformed id finds nothing'({ compile, open }) {
    const Note = compile({ title: 'String' }, 'Note');
    const notes = (await open([Note])).collection(Note);
    const { id } = await notes.create({});
    for (const absent of [ABSENT_ID, 'nonsense', '', 7, null, undefined, { $ne: null }] as never[]) {
      assert.equal(await notes.get(absent), null);
      assert.equal(await notes.remove(absent), false);
    }
    assert.equal(await notes.remove(id), true);
    assert.equal(await notes.get(id), null);
  },

  async 'timestamps are the store’s, except in loaded records'({ compile, open }) {
    const Note = compile({ title: 'String' }, { name: 'Note', db: { timestamps: true } });
    const store = await open([Note]);
    const notes = store.collection(Note);
    const longAgo = new Date(1000);
    const created = await notes.create({ createdAt: longAgo } as never);
    assert.ok(created.createdAt && created.createdAt > longAgo);
    assert.deepEqual(created.updatedAt, created.createdAt);
    await store.load({ Note: [{ id: hexId(1), createdAt: longAgo, updatedAt: longAgo }] });
    const updated = await notes.update(hexId(1), { createdAt: new Date(), updatedAt: longAgo });
    assert.deepEqual(updated.createdAt, longAgo);
    assert.ok(updated.updatedAt && updated.updatedAt > longAgo);
  },

  async 'closing waits for writes, and refuses later calls'({ compile, open }) {
    const Note = compile({ title: 'String' }, 'Note');
    const store = await open([Note]);
    assert.throws(() => store.collection(compile({}, 'Other')), /Other: this store has no such schema/);
    const notes = store.collection(Note);
    const [note] = await Promise.all([notes.create({ title: 'last' }), store.close()]);
    assert.equal(note.title, 'last');
    await assert.rejects(notes.find(), /closed/);
  },
};
