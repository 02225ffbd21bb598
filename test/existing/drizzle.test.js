// `pull`, then `studio`, on tables that a Drizzle application goes on using.
import { once } from 'node:events';
import { eq, sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import * as pg from 'drizzle-orm/pg-core';
import { describe, expect, test } from 'vitest';
import { workspace } from '../../packages/cli/src/command.test.support.ts';
import { structureOf } from '../../packages/sql/src/databases.test.support.ts';
import { postgresPath, startPostgres } from '../support/postgres.js';

const role = pg.pgEnum('role', ['reader', 'editor']);
const users = pg.pgTable('users', {
  id: pg.integer().primaryKey().generatedAlwaysAsIdentity(),
  fullName: pg.varchar('full_name', { length: 40 }).notNull(),
  role: role().notNull().default(sql`'reader'`),
  preferences: pg.jsonb(),
  createdAt: pg.timestamp('created_at').notNull().defaultNow(),
});
const posts = pg.pgTable('blog_posts', {
  id: pg.uuid().primaryKey().defaultRandom(),
  title: pg.text().notNull().unique(),
  price: pg.numeric({ precision: 6, scale: 2 }),
  tags: pg.text().array(),
  authorId: pg.integer('author_id').references(() => users.id),
});

/** Drizzle Kit is not installed, so the statement is put together from Drizzle's own description of the table. */
function createTable(table) {
  const { name, columns, foreignKeys } = pg.getTableConfig(table);
  const parts = columns.map((column) =>
    [
      `"${column.name}" ${column.getSQLType()}`,
      column.primary && 'PRIMARY KEY',
      column.generatedIdentity && 'GENERATED ALWAYS AS IDENTITY',
      column.default && `DEFAULT ${new pg.PgDialect().sqlToQuery(column.default).sql}`,
      column.notNull && 'NOT NULL',
      column.isUnique && 'UNIQUE',
    ]
      .filter(Boolean)
      .join(' '),
  );
  const keys = foreignKeys
    .map((key) => key.reference())
    .map(
      ({ columns: [from], foreignTable }) =>
        `FOREIGN KEY ("${from.name}") REFERENCES "${pg.getTableConfig(foreignTable).name}"`,
    );
  return `CREATE TABLE "${name}" (${[...parts, ...keys].join(', ')})`;
}

function hiddenValuesIn(html) {
  const attribute = (input, name) => new RegExp(`${name}="([^"]*)"`).exec(input)?.[1] ?? '';
  const inputs = html.match(/<input[^>]*type="hidden"[^>]*>/g);
  return Object.fromEntries(inputs.map((input) => [attribute(input, 'name'), attribute(input, 'value')]));
}

describe.skipIf(!postgresPath)('a Drizzle application', () => {
  const { run, start, write } = workspace({});

  test('gets a back office, and keeps its tables', async ({ onTestFinished }) => {
    const server = await startPostgres();
    const db = drizzle(server.url);
    onTestFinished(() => db.$client.end().then(() => server.stop()));
    await db.$client.query(
      `CREATE TYPE role AS ENUM ('reader', 'editor'); ${createTable(users)}; ${createTable(posts)}`,
    );
    const [ada] = await db
      .insert(users)
      .values({ fullName: 'Ada', preferences: { dark: true } })
      .returning();
    const [post] = await db
      .insert(posts)
      .values({ title: 'Notes', price: '9.50', authorId: ada.id })
      .returning();
    const structure = await structureOf(server.url);

    const pulled = await run(`pull --db ${server.url}`);
    expect(pulled).toMatchObject({ status: 0, stderr: 'Pulled 2 schemas.\n' });
    write('schemas.ts', pulled.stdout);
    const { child, output, ended } = start(`studio schemas.ts --port 0 --db ${server.url}`);
    onTestFinished(() => child.kill() && ended);
    await Promise.race([once(child.stdout, 'data'), ended]);
    expect(output.stderr).toBe('');
    const [admin] = /http\S+\/admin/.exec(output.stdout);
    const page = async (path) => (await fetch(`${admin}/${path}`)).text();
    const submit = async (path, values) =>
      (
        await fetch(`${admin}/${path}`, {
          method: 'POST',
          body: new URLSearchParams(values),
          redirect: 'manual',
        })
      ).status;

    expect(await page('BlogPosts')).toMatch(/Notes.*Ada/s);
    expect(await submit('Users/new', { fullName: 'Grace', role: 'editor' })).toBe(303);
    expect(await db.insert(users).values({ fullName: 'Edsger' }).returning()).toMatchObject([{ id: 3 }]);
    expect(await submit('BlogPosts/new', { title: 'Notes' })).toBe(422);

    // The form is open while the application changes another column.
    const path = `BlogPosts/${post.id}/edit`;
    const opened = hiddenValuesIn(await page(path));
    await db.update(posts).set({ price: '12.00' }).where(eq(posts.id, post.id));
    const typed = { title: 'Sketch', price: '9.50', author: '1' };
    expect(await submit(path, { ...opened, ...typed })).toBe(409);
    expect(await submit(path, { ...hiddenValuesIn(await page(path)), ...typed, price: '12' })).toBe(303);
    expect(await db.select().from(posts)).toEqual([{ ...post, title: 'Sketch', price: '12.00' }]);
    expect(await structureOf(server.url)).toEqual(structure);
  });
});
