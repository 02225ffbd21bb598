import { randomBytes, randomUUID } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compile } from 'omnischema';
import { createApp, defineAction } from 'omnischema/http';
import { openMongoStore } from 'omnischema/mongoose';
import { openNedbStore } from 'omnischema/nedb';
import { openSqlStore } from 'omnischema/sql';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { formFields } from '../../packages/http/src/admin/page.test.support.ts';
import { mongodPath, startMongod, startReplicaSet } from '../support/mongod.js';
import { postgresPath, startPostgres } from '../support/postgres.js';
import { hasSqlite } from '../support/sqlite.js';

const fields = {
  name: 'String',
  at: { type: 'DateTime', default: () => new Date() },
  lines: [compile({ item: 'String' })],
};
const withId = (name, id) => compile({ ...(id && { id }), ...fields }, name);
const SCHEMAS = [
  withId('Generated'),
  withId('Uuid', 'Uuid'),
  withId('Typed', { type: 'String', required: true }),
  withId('TypedNumber', { type: 'Integer', required: true }),
  withId('Defaulted', { type: 'String', default: () => `x${Math.random()}` }),
  withId('Nano', { type: 'String', readOnly: true, default: () => randomBytes(16).toString('base64url') }),
  withId('Locked', { type: 'Uuid', readOnly: true, default: randomUUID }),
  withId('Calculated', { type: 'String', calculate: ({ name }) => name?.toLowerCase() }),
];

const number = { type: 'Integer', db: { sequence: true } };
const NUMBERED = [
  withId('Numbered', number),
  compile({ id: number, ...fields, name: { type: 'String', db: { unique: true } } }, 'NumberedUnique'),
  compile({ number, ...fields }, 'Counted'),
];

async function startSqlite() {
  const folder = await mkdtemp(join(tmpdir(), 'omnischema-admin-'));
  return { url: `sqlite:${join(folder, 'app.db')}`, stop: () => rm(folder, { recursive: true }) };
}

const DATABASES = [
  // One process alone may have the embedded store open.
  {
    name: 'the embedded store',
    isThere: true,
    start: () => ({ url: 'nedb://memory' }),
    open: openNedbStore,
    openers: 1,
  },
  { name: 'SQLite', isThere: hasSqlite, start: startSqlite, open: openSqlStore },
  { name: 'PostgreSQL', isThere: postgresPath, start: startPostgres, open: openSqlStore },
  { name: 'MongoDB', isThere: mongodPath, start: startMongod, open: openMongoStore, numbered: [] },
  {
    name: 'a MongoDB replica set',
    isThere: mongodPath,
    start: () => startReplicaSet(1),
    open: openMongoStore,
    plain: SCHEMAS.slice(0, 1),
  },
];

for (const { name, isThere, start, open, openers = 2, plain = SCHEMAS, numbered = NUMBERED } of DATABASES) {
  describe.skipIf(!isThere)(`a request that reaches two apps on ${name}`, () => {
    const schemas = [...plain, ...numbered];
    const stores = [];
    let server;
    let apps;
    const reminded = [];
    const remind = defineAction(plain[0], {
      label: 'Remind',
      run: ({ record, store }) => store.afterCommit(() => reminded.push(record.id)),
    });
    beforeAll(async () => {
      server = await start();
      while (stores.length < openers) stores.push(await open(server.url, schemas));
      apps = [stores[0], stores.at(-1)].map((store) =>
        createApp({ store, schemas, authorize: () => true, admin: { actions: [remind] } }),
      );
    });
    afterAll(async () => {
      for (const store of stores) await store.close();
      await server?.stop?.();
    });

    const formAt = async (path, init) => formFields(await (await apps[0].request(path, init)).text());

    async function uploaded(list, lines) {
      const body = new FormData();
      body.set('file', new Blob([lines.join('\n')]), 'rows.csv');
      return formAt(`${list}/import`, { method: 'POST', body });
    }

    /** Sends a form to both at once, and once more afterwards. Gives where each led, or else its notice's heading. */
    async function sendThrice(path, form) {
      const send = async (app) => {
        const answer = await app.request(path, { method: 'POST', body: new URLSearchParams(form) });
        return answer.headers.get('location') ?? /<h2>(.*?)</.exec(await answer.text())?.[1] ?? answer.status;
      };
      return [...(await Promise.all(apps.map(send))), await send(apps[1])];
    }

    async function repeat(path, form) {
      const [first, ...others] = await sendThrice(path, form);
      expect(others).toEqual([first, first]);
      return first;
    }

    // Sequences need transactions, as actions do.
    if (numbered.length > 0) {
      test('runs an action once that leaves its record as it is', async () => {
        const records = stores[0].collection(remind.schema);
        const { id } = await records.create({});
        const path = '/admin/Generated/action?_action=Generated:Remind';
        const answers = await sendThrice(path, await formAt(`${path}&id=${id}`));
        const done = '/admin/Generated?_done=0.1';
        expect([answers.toSorted((a, b) => a.length - b.length), reminded]).toEqual([
          [done, `${done}&_repeated=1`, `${done}&_repeated=1`],
          [id],
        ]);
        await records.remove(id);
      });
    }

    for (const schema of numbered) {
      const list = `/admin/${schema.collectionName}`;
      test(`takes each number of ${schema.collectionName} once, and asks for none`, async () => {
        const form = await formAt(`${list}/new`);
        expect(Object.keys(form).filter((key) => key === 'id' || key === 'number')).toEqual([]);
        const answers = [
          ...(await sendThrice(`${list}/new`, { ...form, name: 'One' })),
          ...(await sendThrice(`${list}/import/confirm`, await uploaded(list, ['name', 'Two', 'Three']))),
        ];
        const told = answers.filter((answer) => !answer.startsWith(list));
        expect(told).toEqual(Array(schema.getField('id') ? 4 : 0).fill('This has been saved already'));
        await stores[0].collection(schema).create({ name: 'Four' });
        const records = await stores[0]
          .collection(schema)
          .find({ sort: [schema.getField('id') ? 'id' : 'number'] });
        expect(records.map(({ id, number = id, name }) => `${number} ${name}`)).toEqual([
          '1 One',
          '2 Two',
          '3 Three',
          '4 Four',
        ]);
      });
    }

    describe.each(plain.map((schema) => [schema.collectionName, schema]))(
      'with ids that are %s',
      (title, schema) => {
        const list = `/admin/${title}`;
        const isTyped = title.startsWith('Typed');

        test('creates, updates and deletes once', async () => {
          const records = stores[0].collection(schema);
          const typed = { name: 'One', ...(isTyped && { id: '7' }) };
          const created = await repeat(`${list}/new`, { ...(await formAt(`${list}/new`)), ...typed });
          const [{ id }, ...more] = await records.find();
          expect([created, more]).toEqual([`${list}?_saved=${id}`, []]);

          const path = `${list}/${id}/edit`;
          const body = new URLSearchParams({ ...(await formAt(path)), '$do:lines': 'add' });
          const form = { ...(await formAt(path, { method: 'POST', body })), 'lines.0.item': 'Cog' };
          expect(await repeat(path, form)).toBe(created);
          expect(await records.get(id)).toMatchObject({ _version: 2, lines: [{ item: 'Cog' }] });

          expect(await repeat(`${list}/delete`, await formAt(`${list}/delete?id=${id}`))).toBe(
            `${list}?_deleted=1`,
          );
          expect(await records.count()).toBe(0);
        });

        test('imports once', async () => {
          const rows = Array.from(
            { length: 50 },
            (_, index) => `Row ${index}${isTyped ? `,${100 + index}` : ''}`,
          );
          const form = await uploaded(list, [isTyped ? 'name,id' : 'name', ...rows]);
          expect(await repeat(`${list}/import/confirm`, form)).toBe(`${list}?_imported=50`);
          expect(await stores[0].collection(schema).count()).toBe(50);
        });
      },
    );
  });
}
