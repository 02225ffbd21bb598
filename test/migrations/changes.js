// What files do to records, on any engine.
import { createRegistry, rule } from 'omnischema';
import { audit } from 'omnischema/migrations';
import { verifyPassword } from 'omnischema/store';
import { expect, test } from 'vitest';
import { nested, project, refusalOf, schema } from './project.js';

const SPLIT = `transform: { Person: ({ name }) => ({ first: name.split(' ')[0], last: name.split(' ')[1] }) }`;
const JOIN = 'down: { Person: ({ first, last }) => ({ name: `${first} ${last}` }) }';
const text = { type: 'String', required: true };
const unique = { type: 'String', db: { unique: true } };

export function testChanges({ newUrl }) {
  test('a database that missed a release keeps its names, and goes back with a down', async () => {
    const db = project(await newUrl());
    const [Whole, Split] = [schema('Person', { name: text }), schema('Person', { first: text, last: text })];
    await db.start(Whole, [{ id: 'a', name: 'Ada Lovelace' }]);
    await db.add([schema('Person', { name: text, first: text, last: text })], 'split', { code: SPLIT });
    const last = await db.add([Split], 'drop-name', { allow: ['Person.name'] });
    await expect(db.withStore([Split])).rejects.toThrow('Pending: 0002-split, 0003-drop-name.');

    expect(await db.apply()).toEqual(['0002-split', '0003-drop-name']);
    expect(await db.records(Split)).toEqual([{ id: 'a', first: 'Ada', last: 'Lovelace' }]);
    expect(await db.apply()).toEqual([]);
    await expect(db.withStore([Whole])).rejects.toThrow('The database is at 0003-drop-name');

    await expect(db.revert()).rejects.toThrow(/Drop Person.name.*"down"/s);
    last.rewrite(JOIN);
    expect(await db.revert()).toBe('0003-drop-name');
    expect(await db.states()).toEqual(['applied', 'applied', 'pending']);
    const Both = schema('Person', { name: text, first: text, last: text });
    expect(await db.records(Both)).toEqual([
      { id: 'a', name: 'Ada Lovelace', first: 'Ada', last: 'Lovelace' },
    ]);
  });

  test('a transform maps an option and renames inside a union, and what it gives is validated', async () => {
    const db = project(await newUrl());
    const invoice = (status, key) =>
      schema('Invoice', {
        status: { enum: ['draft', status] },
        paid: { anyOf: [nested({ [key]: text }), nested({ card: text })] },
      });
    await db.start(invoice('sent', 'account'), [
      { id: 'a', status: 'sent', paid: { account: 'DE1' } },
      { id: 'b', status: 'draft', paid: { card: '42' } },
    ]);
    const Next = invoice('issued', 'iban');
    const file = await db.add([Next], 'issued', { allow: ['Invoice.paid'] });
    const paid = "paid: 'account' in old.paid ? { iban: old.paid.account } : old.paid";
    for (const [result, name, message] of [
      [`({ ${paid} })`, 'Invoice.status', /must be/],
      [`({ ${paid}, status: 'draft', stauts: 1 })`, 'Invoice', /"stauts"/],
      ["({ id: 'c' })", 'Invoice', /cannot change "id"/],
      ['old.nothing.here', 'Invoice', /threw/],
      ['Promise.resolve({})', 'Invoice', /async/],
    ]) {
      file.rewrite(`transform: { Invoice: (old) => ${result} }`);
      const { violations } = await refusalOf(db.apply());
      expect(violations).toMatchObject([
        { name, message: expect.stringMatching(message), sampleIds: expect.arrayContaining(['a']) },
      ]);
    }
    file.rewrite(
      `transform: { Invoice: (old) => ({ ${paid}, status: old.status === 'sent' ? 'issued' : old.status }) }`,
    );
    await db.apply();
    expect(await db.records(Next)).toEqual([
      { id: 'a', status: 'issued', paid: { iban: 'DE1' } },
      { id: 'b', status: 'draft', paid: { card: '42' } },
    ]);
  });

  test('renames carry values, references, counters and history, there and back', async () => {
    const db = project(await newUrl());
    function release(name, field, part) {
      const { compile } = createRegistry();
      const spec = {
        [field]: compile({ [part]: 'String' }),
        number: { type: 'Integer', db: { sequence: true } },
      };
      const Owner = compile(spec, { name, db: { history: true } });
      return [Owner, compile({ owner: Owner, friends: [Owner] }, 'Pet')];
    }
    const [old, next] = [release('People', 'home', 'zip'), release('Persons', 'address', 'postcode')];
    await db.start(old[0], [{ id: 'a', home: { zip: '1' } }, { id: 'gone' }], old);
    await db.withStore(old, (store) => store.collection(old[0]).remove('gone'));
    await db.insert(old[1], [{ id: 'p', owner: 'a', friends: ['a'] }], old);
    const renames = { People: 'Persons', 'People.home': 'address', 'Persons.address.zip': 'postcode' };
    await db.add(next, 'rename', { renames });
    await db.apply();
    await db.insert(next[0], [{ id: 'b' }], next);
    expect(await db.records(next[0], next)).toEqual([
      { id: 'a', address: { postcode: '1' }, number: 1 },
      { id: 'b', number: 3 },
    ]);
    const firstChange = (schemas) =>
      db.withStore(schemas, async (store) => (await store.collection(schemas[0]).history('a'))[0].changes[0]);
    expect(await firstChange(next)).toEqual({ path: ['address'], to: { postcode: '1' } });
    await db.revert();
    expect(await firstChange(old)).toEqual({ path: ['home'], to: { zip: '1' } });
    expect(await db.records(old[0], old)).toEqual([
      { id: 'a', home: { zip: '1' }, number: 1 },
      { id: 'b', number: 3 },
    ]);
    expect(await db.records(old[1], old)).toEqual([{ id: 'p', owner: 'a', friends: ['a'] }]);
  });

  test('db.table and db.column can be given, changed and taken away', async () => {
    const db = project(await newUrl());
    const named = (table, column) =>
      schema(
        'Page',
        {
          slug: { type: 'String', db: { unique: true, column } },
          meta: nested({ by: { type: 'String', db: { column } } }),
        },
        { db: { table } },
      );
    const records = [{ id: 'a', slug: 'x', meta: { by: 'me' } }];
    await db.start(named(), records);
    for (const [index, Page] of [named('pages', 'page_slug'), named('sheets', 'key'), named()].entries()) {
      await db.add([Page], `names${index}`);
      await db.apply();
      expect(await db.records(Page)).toEqual(records);
      await expect(db.insert(Page, [{ slug: 'x' }])).rejects.toThrow(/already in use/);
    }
  });

  test('uniqueness is checked, swapped through and dropped', async () => {
    const db = project(await newUrl());
    const [Loose, Strict] = [schema('Page', { slug: 'String' }), schema('Page', { slug: unique })];
    await db.start(Loose, [
      { id: 'a', slug: 'x' },
      { id: 'b', slug: 'x' },
      { id: 'c', slug: 'c' },
    ]);
    const file = await db.add([Strict], 'unique');
    expect((await refusalOf(db.apply())).violations).toMatchObject([{ name: 'Page.slug', rows: 2 }]);
    file.rewrite('transform: { Page: ({ id }) => ({ slug: id }) }');
    await db.apply();
    await db.add([Strict], 'swap', {
      empty: true,
      code: "transform: { Page: ({ id }) => ({ slug: { a: 'b', b: 'c', c: 'a' }[id] }) }",
    });
    await db.add([Loose], 'repeat');
    await db.apply();
    await db.insert(Loose, [{ id: 'd', slug: 'a' }]);
    expect((await db.records(Loose)).map(({ slug }) => slug)).toEqual(['b', 'c', 'a', 'a']);
  });

  test('a new rule checks the old records, and one that is dropped binds no more', async () => {
    const db = project(await newUrl());
    const stay = (rules) => schema('Stay', { start: 'Integer', end: 'Integer' }, { rules });
    const ordered = rule({ must: { end: { gte: { field: 'start' } } }, path: 'end', message: 'Too early.' });
    await db.start(stay([]), [
      { id: 'a', start: 2, end: 1 },
      { id: 'b', start: 1, end: 2 },
    ]);
    const file = await db.add([stay([ordered])], 'ordered');
    expect(file.steps).toMatchObject([{ description: 'Add a rule on Stay.end: Too early.' }]);
    expect((await refusalOf(db.apply())).violations).toEqual([
      { name: 'Stay.end', message: 'Too early.', rows: 1, sampleIds: ['a'] },
    ]);
    file.rewrite('transform: { Stay: ({ start, end }) => ({ end: Math.max(start, end) }) }');
    await db.add([stay([])], 'free');
    await db.apply();
    await db.insert(stay([]), [{ id: 'c', start: 9, end: 1 }]);
    expect((await db.records(stay([]))).map(({ end }) => end)).toEqual([2, 2, 1]);
  });

  test('soft deletion and history are turned on for old records, and no removed one comes back', async () => {
    const db = project(await newUrl());
    const Kept = schema('Page', { slug: unique }, { db: { softDelete: true, history: true } });
    await db.start(schema('Page', { slug: unique }), [{ id: 'a', slug: 'x' }]);
    await db.add([Kept], 'keep');
    await db.apply();
    await db.withStore([Kept], async (store) => {
      await store.collection(Kept).remove('a');
      await store.collection(Kept).create({ id: 'b', slug: 'x' });
      expect(await store.collection(Kept).history('a')).toMatchObject([{ action: 'remove' }]);
    });
    await expect(db.withStore([schema('Page', { slug: unique })])).rejects.toThrow('0002-keep');
    await expect(db.revert({ allow: ['Page__history', 'Page.deletedAt'] })).rejects.toThrow(
      /would come back/,
    );
  });

  test('a subtype is dropped with its records, unless others point at them', async () => {
    const db = project(await newUrl());
    function zoo(hasCats) {
      const { compile } = createRegistry();
      const Animal = compile({ name: 'String' }, { name: 'Animal', db: { inheritance: 'single' } });
      const kinds = ['Dog', ...(hasCats ? ['Cat'] : [])].map((name) => compile({}, { name, parent: Animal }));
      return [Animal, compile({ pet: Animal }, 'Keeper'), ...kinds];
    }
    const [old, next] = [zoo(true), zoo(false)];
    await db.start(old[3], [{ id: 'c', name: 'Tom' }], old);
    await db.insert(old[2], [{ id: 'd', name: 'Rex' }], old);
    await db.insert(old[1], [{ id: 'k', pet: 'c' }], old);
    const file = await db.add(next, 'no-cats', { allow: ['Cat'] });
    expect((await refusalOf(db.apply())).violations).toMatchObject([{ name: 'Keeper.pet', rows: 1 }]);
    file.rewrite("transform: { Keeper: () => ({ pet: 'd' }), Animal: ({ name }) => ({ name: name + '!' }) }");
    await db.apply();
    expect(await db.records(next[0], next)).toEqual([{ id: 'd', _type: 'Dog', name: 'Rex!' }]);
  });

  test('what only a function gives must come from the transform, which cannot write a password', async () => {
    const db = project(await newUrl());
    const codecs = {
      stored: { type: 'String', encode: (count) => `#${count}`, decode: (stored) => Number(stored.slice(1)) },
    };
    const spec = { password: 'Password', level: { type: 'Integer', codecs } };
    const Next = schema('User', {
      ...spec,
      double: { type: 'Integer', calculate: ({ level }) => level * 2 },
    });
    await db.start(schema('User', spec), [{ id: 'a', password: 'open sesame', level: 2 }]);
    const file = await db.add([Next], 'double');
    expect(file.needsValues).toEqual(['User.double']);
    await expect(db.apply()).rejects.toThrow(/"double" comes from a function/);
    file.rewrite("transform: { User: () => ({ double: 4, password: 'plain text' }) }");
    await expect(db.apply()).rejects.toThrow(/cannot make one/);
    file.rewrite("transform: { User: (old) => ({ ...old, level: '#3', double: 3 * old.level.slice(1) }) }");
    await db.apply();
    const [{ password, ...user }] = await db.records(Next);
    expect(user).toEqual({ id: 'a', level: 3, double: 6 });
    expect(await verifyPassword('open sesame', password)).toBe(true);
  });

  test('an audit counts by field the records that break stricter schemas', async () => {
    const db = project(await newUrl());
    const Loose = schema('Member', { age: 'Integer', nick: 'String', boss: 'String' });
    const records = Array.from({ length: 8 }, (_, age) => ({
      id: `m${age}`,
      age,
      nick: `n${Math.min(age, 6)}`,
    }));
    await db.insert(Loose, [...records, { id: 'x', boss: 'nobody' }, { id: 'y', boss: 'x' }]);
    expect(await audit(db.driver, [Loose])).toEqual({ records: 10, violations: [] });
    const Strict = schema('Member', {
      age: { type: 'Integer', validation: { min: 7 } },
      nick: unique,
      boss: { schema: 'Member' },
    });
    expect((await audit(db.driver, [Strict])).violations).toEqual([
      {
        name: 'Member.age',
        message: 'Age must be at least 7.',
        rows: 7,
        sampleIds: ['m0', 'm1', 'm2', 'm3', 'm4'],
      },
      {
        name: 'Member.boss',
        message: 'It points at a record that Member does not have.',
        rows: 1,
        sampleIds: ['x'],
      },
      { name: 'Member.nick', message: 'The value is not unique.', rows: 2, sampleIds: ['m6', 'm7'] },
    ]);
  });
}
