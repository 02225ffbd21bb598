import { randomUUID } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compile } from 'omnischema';
import { createApp } from 'omnischema/http';
import { openMongoStore } from 'omnischema/mongoose';
import { openNedbStore } from 'omnischema/nedb';
import { openSqlStore } from 'omnischema/sql';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { formFields } from '../../packages/http/src/admin/page.test.support.ts';
import { mongodPath, startMongod } from '../support/mongod.js';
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
  withId('Locked', { type: 'Uuid', readOnly: true, default: randomUUID }),
  withId('Calculated', { type: 'String', calculate: ({ name }) => name?.toLowerCase() }),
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
  { name: 'MongoDB', isThere: mongodPath, start: startMongod, open: openMongoStore },
];

for (const { name, isThere, start, open, openers = 2 } of DATABASES) {
  describe.skipIf(!isThere)(`a request that reaches two apps on ${name}`, () => {
    const stores = [];
    let server;
    let apps;
    beforeAll(async () => {
      server = await start();
      while (stores.length < openers) stores.push(await open(server.url, SCHEMAS));
      apps = [stores[0], stores.at(-1)].map((store) =>
        createApp({ store, schemas: SCHEMAS, authorize: () => true }),
      );
    });
    afterAll(async () => {
      for (const store of stores) await store.close();
      await server?.stop?.();
    });

    const formAt = async (path, init) => formFields(await (await apps[0].request(path, init)).text());

    /** Sends a form to both at once, and once more afterwards. Gives where they all led. */
    async function repeat(path, form) {
      const send = async (app) => {
        const { status, headers } = await app.request(path, {
          method: 'POST',
          body: new URLSearchParams(form),
        });
        return headers.get('location') ?? status;
      };
      const [first, ...others] = [...(await Promise.all(apps.map(send))), await send(apps[1])];
      expect(others).toEqual([first, first]);
      return first;
    }

    describe.each(SCHEMAS.map((schema) => [schema.collectionName, schema]))(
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
          const body = new FormData();
          body.set('file', new Blob([[isTyped ? 'name,id' : 'name', ...rows].join('\n')]), 'rows.csv');
          const form = await formAt(`${list}/import`, { method: 'POST', body });
          expect(await repeat(`${list}/import/confirm`, form)).toBe(`${list}?_imported=50`);
          expect(await stores[0].collection(schema).count()).toBe(50);
        });
      },
    );
  });
}
