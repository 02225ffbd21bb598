import { once } from 'node:events';
import { readdir, readFile } from 'node:fs/promises';
import { get } from 'node:http';
import { verifyPassword } from 'omnischema/store';
import { describe, expect, test } from 'vitest';
import { postgresPath, startPostgres } from '../../../../test/support/postgres.js';
import { hasSqlite } from '../../../../test/support/sqlite.js';
import { SHOP, workspace } from '../command.test.support.js';

const { folder, run, start } = workspace({
  'shop.ts': SHOP,
  'renamed.ts': SHOP.replace("born: 'Date', balance: 'Currency'", "birthday: 'Date'"),
  'stricter.ts': SHOP.replace("total: 'Currency'", "total: { type: 'Currency', validation: { max: -1e9 } }"),
  'users.ts':
    "import { compile } from 'omnischema'; export const User = compile({ password: 'Password', seen: 'DateTime' }, 'Users');",
  'photos.ts':
    "import { compile } from 'omnischema'; export const Photo = compile({ image: { type: 'Image', required: true } }, 'Photos');",
  'note.schema.json': JSON.stringify({
    type: 'object',
    properties: { text: { type: 'string' }, stars: { type: 'integer', multipleOf: 2 } },
    additionalProperties: false,
  }),
});

async function withStudio(options, use, file = 'shop.ts') {
  const { child, output, ended } = start(`studio ${file} --port 0 ${options}`);
  try {
    while (!output.stdout.includes('/admin')) {
      await Promise.race([
        once(child.stdout, 'data'),
        ended.then(({ stderr }) => Promise.reject(new Error(stderr))),
      ]);
    }
    const [origin] = /http:\/\/[^/]+/.exec(output.stdout);
    expect(new URL(origin).hostname).toBe('127.0.0.1');
    await use(origin, output);
  } finally {
    child.kill('SIGTERM');
  }
  expect((await ended).status).toBe(0);
}

const total = async (url) => (await (await fetch(url)).json()).total;

describe.concurrent('studio and migrate', () => {
  test('the studio serves linked mocks, to this machine’s own names only', () =>
    withStudio('--mock 5', async (origin) => {
      const { items } = await (await fetch(`${origin}/api/Orders?populate=customer`)).json();
      expect(items.map(({ customer }) => typeof customer.name)).toEqual(Array(5).fill('string'));
      expect(await (await fetch(origin)).text()).toContain('Customers');
      for (const [host, status] of [
        ['localhost:1', 200],
        ['evil.example', 403],
        ['localhost.evil.example', 403],
      ]) {
        const [response] = await once(
          get(`${origin}/api/Orders`, { headers: { host }, agent: false }),
          'response',
        );
        expect(response.resume().statusCode).toBe(status);
      }
      const taken = await run(`studio shop.ts --port ${new URL(origin).port}`);
      expect(taken).toMatchObject({ status: 2, stderr: expect.stringMatching(/in use.*--port/) });
    }));

  test('a JSON Schema with no title that allows no other keys is stored, and keeps its verdicts', () =>
    withStudio(
      `--db ${hasSqlite ? 'sqlite::memory:' : 'nedb://memory'} --mock 2`,
      async (origin) => {
        const { items } = await (await fetch(`${origin}/api/note`)).json();
        const patch = async (body) => {
          const request = { method: 'PATCH', headers: { 'content-type': 'application/json' }, body };
          return (await fetch(`${origin}/api/note/${items[0].id}`, request)).status;
        };
        expect([await patch('{"stars":4}'), await patch('{"stars":3}'), await patch('{"other":1}')]).toEqual([
          200, 422, 422,
        ]);
        const form = { method: 'POST', body: new URLSearchParams({ text: 'Hi' }), redirect: 'manual' };
        expect((await fetch(`${origin}/admin/note/${items[0].id}/edit`, form)).status).toBe(303);
      },
      'note.schema.json',
    ));

  test('records in a folder outlive the studio, and get no mocks among them', async () => {
    await withStudio('--db nedb://data --mock 2', async (origin) =>
      expect(await total(`${origin}/api/Orders`)).toBe(2),
    );
    await withStudio('--db nedb://data --mock 9', async (origin, { stdout }) => {
      expect(await total(`${origin}/api/Orders`)).toBe(2);
      expect(stdout).toContain('already has records');
    });
  });

  test('files are kept in memory with the records, or else in the folder that is named', async () => {
    const hasTwo = async (origin) => expect(await total(`${origin}/api/Photos`)).toBe(2);
    await withStudio('--mock 2', hasTwo, 'photos.ts');
    expect(await run('studio photos.ts --db nedb://photos')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--files'),
    });
    await withStudio('--mock 2 --db nedb://photos --files uploads', hasTwo, 'photos.ts');
    expect(await readdir(`${folder}/uploads`)).not.toEqual([]);
  });

  test('mocks share one password hash, later records get their own, and the zone can be chosen', async () => {
    await withStudio(
      '--db nedb://users --mock 3 --time-zone Asia/Tokyo',
      async (origin) => {
        const body = new URLSearchParams({ password: 'open sesame', seen: '2030-01-01T09:00' });
        await fetch(`${origin}/admin/Users/new`, { method: 'POST', body });
        expect(await total(`${origin}/api/Users?seen=2030-01-01T00:00:00Z`)).toBe(1);
      },
      'users.ts',
    );
    const hashes = new Set((await readFile(`${folder}/users/Users.db`, 'utf8')).match(/\$scrypt[^"]+/g));
    const verdicts = await Promise.all([...hashes].map((hash) => verifyPassword('open sesame', hash)));
    expect(verdicts).toEqual([false, true]);
  });

  test.skipIf(!postgresPath)(
    'migrate shows its plan, and loses data only when told to',
    async ({ onTestFinished }) => {
      const server = await startPostgres();
      const { url } = server;
      onTestFinished(() => server.stop());
      await withStudio(`--db ${url} --mock 3`, async (origin) =>
        expect(await total(`${origin}/api/Customers`)).toBe(3),
      );
      expect(await run(`studio renamed.ts --port 0 --db ${url}`)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('migrate'),
      });
      expect(await run(`migrate stricter.ts --db ${url}`)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('3 rows'),
      });

      const line = `migrate renamed.ts --db ${url} --rename Customers.born=birthday`;
      expect(await run(`${line} --dry-run`)).toMatchObject({
        status: 0,
        stdout: expect.stringMatching(/Rename.*Drop.*Nothing was changed/s),
      });
      expect(await run(line)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('--allow Customers.balance'),
      });
      expect(await run(`${line} --allow Customers.balance`)).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('Applied 2 steps.'),
      });
      expect((await run(line)).stdout).toContain('Nothing to migrate');
    },
  );
});
