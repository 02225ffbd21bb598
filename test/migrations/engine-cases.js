// What only some engines have to deal with.
import { cpSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { defineStringType } from 'omnischema';
import { audit } from 'omnischema/migrations';
import { toMongoValidator } from 'omnischema/mongoose';
import { defineSqlType, migrate, toSql } from 'omnischema/sql';
import { expect, test, vi } from 'vitest';
import { databaseAt } from '../../packages/mongoose/src/store/server.test.support.js';
import { run, runScript } from '../../packages/sql/src/databases.test.support.js';
import { schemasWithRecords } from '../support/random-schemas.js';
import { nested, newFolderUrl, project, refusalOf, schema } from './project.js';

const Count = schema('Count', { n: 'Integer' });
const STEP = { empty: true, code: 'transform: { Count: ({ n }) => ({ n: n + 1 }) }' };
const folderOf = ({ url }) => url.slice('nedb://'.length);

export function testEmbedded() {
  test('a commit that was cut short is finished by whoever opens the folder next', async () => {
    const db = project(newFolderUrl());
    const Renamed = schema('Counts', { n: 'Integer' });
    await db.start(Count, [{ id: 'a', n: 0 }]);
    const [folder, old] = [folderOf(db), `${folderOf(db)}-old`];
    cpSync(folder, old, { recursive: true });
    await db.add([Renamed], 'rename', { renames: { Count: 'Counts' } });
    await db.apply();

    const written = ['Counts.db', 'omnischema.migrations'];
    for (const name of written) renameSync(join(folder, name), join(folder, `${name}.omnischema-draft`));
    cpSync(old, folder, { recursive: true });
    writeFileSync(join(folder, 'omnischema.replacement'), JSON.stringify({ written, removed: ['Count.db'] }));
    expect(await db.records(Renamed)).toEqual([{ id: 'a', n: 0 }]);
    expect(readdirSync(folder).toSorted()).toEqual(['Counts.db', 'omnischema.json', 'omnischema.migrations']);
  });

  test('a folder that a store has open can be asked and audited, but not changed', async () => {
    const db = project(newFolderUrl());
    await db.start(Count, [
      { id: 'a', n: 0 },
      { id: 'b', n: 0 },
    ]);
    await db.withStore([Count], async (store) => {
      await store.collection(Count).remove('b');
      await store.collection(Count).update('a', { n: 5 });
      await db.add([Count], 'step', STEP);
      expect(await db.states()).toEqual(['applied', 'pending']);
      expect(await audit(db.driver, [Count])).toEqual({ records: 1, violations: [] });
      await expect(db.apply()).rejects.toThrow(/already open/);
    });
    await db.apply();
    expect(await db.records(Count)).toEqual([{ id: 'a', n: 6 }]);
    rmSync(folderOf(db), { recursive: true });
    await expect(audit(db.driver, [Count])).rejects.toThrow(/There is no store/);
  });

  test("another program's keys and values are kept, unless a new field would have to take them", async () => {
    const db = project(newFolderUrl());
    await db.start(schema('Count', { list: ['Integer'] }), []);
    const path = join(folderOf(db), 'Count.db');
    writeFileSync(path, '{"_id":"a","list":"odd","n":"many","other":1}\n{"_id":"cut');
    const file = await db.add([schema('Count', { list: ['Number'], n: 'Integer' })], 'n');
    expect((await refusalOf(db.apply())).violations.map(({ name }) => name)).toEqual([
      'Count.list',
      'Count.n',
    ]);
    file.rewrite('transform: { Count: () => ({ list: [], n: undefined }) }');
    await db.apply();
    expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual({ _id: 'a', _version: 0, list: [], other: 1 });
  });
}

export function testMongo({ newUrl }) {
  test("the schemas' validator is renewed, and a write during the run is neither lost nor transformed twice", async () => {
    const db = project(newUrl());
    const [native, Text] = [databaseAt(db.url), schema('Count', { n: 'String' })];
    await db.start(Count, [
      { id: 'a', n: 0 },
      { id: 'b', n: 0 },
    ]);
    await native.command({ collMod: 'Count', validator: toMongoValidator(Count) });
    await db.add([Text], 'text', { code: "transform: { Count: ({ n }) => ({ n: n + '!' }) }" });

    // Another program writes just after the run has read the documents.
    const { Collection } = (await import('mongoose')).default.mongo;
    const spy = vi.spyOn(Collection.prototype, 'bulkWrite').mockImplementation(async function (...given) {
      spy.mockRestore();
      await native
        .collection('Count')
        .updateOne({ _id: 'b' }, { $set: { n: 7 } }, { bypassDocumentValidation: true });
      return this.bulkWrite(...given);
    });
    await db.apply();
    expect(await native.collection('Count').find().toArray()).toEqual([
      { _id: 'a', _version: 1, n: '0!' },
      { _id: 'b', _version: 1, n: '7!' },
    ]);
    expect((await native.collection('Count').options()).validator).toEqual(toMongoValidator(Text));
  });

  test("renames and transforms keep BSON types, every digit, and the rows' undeclared keys", async () => {
    const db = project(newUrl());
    const { Decimal128, ObjectId } = (await import('mongoose')).default.mongo;
    const orders = databaseAt(db.url).collection('Order');
    const [_id, trace] = [new ObjectId(), new ObjectId()];
    const [long, price] = ['0.12345678901234567891', '19.990'].map((text) => new Decimal128(text));
    await orders.insertOne({ _id, __v: 0, total: long, trace, fee: price, rows: [{ _id, a: '1', price }] });
    const release = (total, text, a) =>
      schema('Order', {
        [total]: 'Decimal',
        [text]: 'String',
        fee: 'Decimal',
        rows: [nested({ [a]: 'String', price: 'Decimal', at: 'DateTime' })],
      });
    await db.add([release('total', 'trace', 'a')], 'start');
    await db.baseline();
    const next = [release('sum', 'log', 'b')];
    await db.add(next, 'rename', {
      renames: { 'Order.total': 'sum', 'Order.trace': 'log', 'Order.rows.a': 'b' },
    });
    const rows = "old.rows.map((row) => ({ ...row, at: '2020-01-01T00:00:00Z' }))";
    const code = `transform: { Order: (old) => ({ ...old, fee: 2.5, rows: ${rows} }) }`;
    await db.add(next, 'stamp', { empty: true, code });
    await db.apply();
    expect(await orders.findOne()).toEqual({
      _id,
      __v: 0,
      sum: long,
      log: trace,
      fee: new Decimal128('2.5'),
      rows: [{ _id, b: '1', price, at: new Date('2020-01-01') }],
    });
  });

  test('the undeclared keys of many rows hide no fault from an audit', async () => {
    const db = project(newUrl());
    const rows = Array.from({ length: 150 }, (_, _id) => ({ _id, n: _id < 149 ? 1 : 'x' }));
    await databaseAt(db.url).collection('Order').insertOne({ rows });
    const { violations } = await audit(db.driver, [schema('Order', { rows: [nested({ n: 'Integer' })] })]);
    expect(violations).toMatchObject([{ name: 'Order.rows.n' }]);
  });

  test('the lease of a run that was killed on another machine lapses', async () => {
    const db = project(newUrl());
    const lock = { _id: 'lock', owner: 'other', host: 'elsewhere', pid: 1, renewedAt: new Date(0) };
    await databaseAt(db.url).collection('omnischema_migrations').insertOne(lock);
    await db.add([Count], 'start');
    expect(await db.apply()).toEqual(['0001-start']);
  });
}

/** The schema that the fixture was written with, and further fields. */
const member = (more) =>
  schema('Member', {
    email: { type: 'Email', required: true, db: { unique: true } },
    balance: { type: 'Currency', default: 0 },
    born: 'Date',
    active: 'YesNo',
    nickname: { type: 'String', nullable: true },
    visits: [nested({ at: 'DateTime', note: 'Any' })],
    friends: [{ schema: 'Member' }],
    ...more,
  });

export function testSql({ newUrl, dialect }) {
  test('a database of the first release is adopted, and migrate then leaves it to the files', async () => {
    const db = project(await newUrl());
    await runScript(
      db.url,
      readFileSync(new URL(`../../packages/sql/fixtures/version-1.${dialect}.sql`, import.meta.url), 'utf8'),
    );
    const [before] = await db.records(member());
    const Next = member({ domain: 'String' });
    await db.add([member()], 'start');
    await db.add([Next], 'domain', {
      code: "transform: { Member: ({ email }) => ({ domain: email.split('@')[1] }) }",
    });
    expect(await db.baseline()).toEqual(['0001-start']);
    await expect(migrate(db.url, [Next])).rejects.toThrow(/kept by migration files/);
    await db.apply();
    expect(await db.records(Next)).toEqual([{ ...before, domain: 'example.com' }]);
  });

  test("tables from toSql are adopted, and other schemas' tables are left alone", async () => {
    const db = project(await newUrl());
    const Other = schema('Other', { n: 'Integer' });
    await db.insert(Other, [{ id: 'o' }]);
    await runScript(db.url, toSql(Count, dialect));
    await db.add([Count], 'start');
    await expect(db.apply()).rejects.toThrow(/has Count already.*baseline/s);
    await db.baseline();
    await db.add([Count], 'step', STEP);
    await db.apply();
    expect(await run(db.url, 'SELECT id FROM "Other"')).toEqual([{ id: 'o' }]);
    expect(await audit(db.driver, [Count, Other])).toEqual({ records: 1, violations: [] });
  });

  test('after migrate too, the previous release opens on additions, and on nothing else', async () => {
    const db = project(await newUrl());
    const Next = schema('Count', {
      n: 'Integer',
      colour: { type: 'String', required: true, default: 'red' },
    });
    await migrate(db.url, [Next]);
    await db.insert(Count, [{ id: 'a', n: 1 }]);
    expect(await db.records(Next)).toEqual([{ id: 'a', n: 1, colour: 'red' }]);
    await migrate(db.url, [schema('Count', { n: 'Integer', colour: { type: 'String', required: true } })]);
    await expect(db.withStore([Count])).rejects.toThrow(/differ from the schemas/);
  });

  test("another program's table is audited, and no file touches it", async () => {
    const db = project(await newUrl());
    await run(
      db.url,
      'CREATE TABLE guests (id integer PRIMARY KEY, age integer)',
      'INSERT INTO guests VALUES (1, 30), (2, 3)',
    );
    const spec = { id: 'Integer', age: { type: 'Integer', validation: { min: 18 } } };
    const Guest = schema('Guest', spec, { db: { table: 'guests', external: true } });
    await db.add([Count, Guest], 'start');
    await db.add([Count], 'no-guests', { empty: true });
    await db.apply();
    expect((await audit(db.driver, [Guest])).violations).toMatchObject([
      { name: 'Guest.age', sampleIds: [2] },
    ]);
  });

  if (dialect === 'postgres')
    test('a file that does not know a custom column type does not undo it', async () => {
      const db = project(await newUrl());
      const Coded = schema('Coded', { code: defineStringType('ShortCode', {}) });
      defineSqlType('ShortCode', 'varchar(8)');
      await db.start(Coded, []);
      defineSqlType('ShortCode', () => undefined);
      await db.add([Coded, Count], 'count');
      await expect(db.apply()).rejects.toThrow(/Coded.code would lose its column type varchar\(8\)/);
    });

  if (dialect === 'sqlite')
    test('a database in memory, which would forget each file, is refused', async () => {
      const db = project('sqlite::memory:');
      await db.add([Count], 'start');
      await expect(db.apply()).rejects.toThrow(/in memory starts empty/);
    });

  if (dialect === 'sqlite')
    test('a random change has one outcome here and in the embedded store', async () => {
      const samples = schemasWithRecords({ passwords: false });
      const fates = fc.array(fc.constantFrom('keep', 'keep', 'drop', 'retype', 'require', 'list'), {
        minLength: 7,
        maxLength: 7,
      });
      const seen = new Set();
      const property = fc.asyncProperty(samples, samples, fates, async (sample, donor, fate) => {
        const changed = (field, index) =>
          ({
            keep: field,
            retype: donor.schema.fields[index % donor.schema.fields.length],
            require: { type: field, required: true },
            list: { type: [field] },
          })[fate[index]];
        const specOf = (change) =>
          Object.fromEntries(
            sample.schema.fields
              .map((field, index) => [field.name, change(field, index)])
              .filter(([, field]) => field),
          );
        const [Before, After] = [
          schema(
            'Sample',
            specOf((field) => field),
          ),
          schema('Sample', specOf(changed)),
        ];
        const outcomes = [];
        for (const db of [project(await newUrl()), project(newFolderUrl())]) {
          await db.start(
            Before,
            sample.records.map((record, index) => ({ ...record, id: `r${index}` })),
          );
          const allow = await db.add([After], 'next', { empty: true }).then(
            () => [],
            ({ unallowed }) => unallowed,
          );
          if (allow.length > 0) await db.add([After], 'next', { allow });
          outcomes.push(
            await db.apply().then(
              async () => ({ records: await db.records(After) }),
              ({ violations }) => ({ violations }),
            ),
          );
        }
        expect(outcomes[1]).toEqual(outcomes[0]);
        expect(outcomes[0].records ?? outcomes[0].violations).not.toEqual([]);
        seen.add(Object.keys(outcomes[0])[0]);
      });
      await fc.assert(property, { seed: 18, numRuns: Number(process.env.RUNS ?? 10), endOnFailure: true });
      expect(seen).toEqual(new Set(['records', 'violations']));
    });
}
