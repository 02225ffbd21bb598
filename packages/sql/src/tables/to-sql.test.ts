import { createRegistry, type DataRecord, DefinitionError } from 'omnischema';
import { expect, test } from 'vitest';
import { defineSqlType, type SqlDialect, toSql } from '../index.js';

function shop() {
  const { compile } = createRegistry();
  const Party = compile(
    { name: { type: 'FullName', required: true, validation: { min: 2, max: 80 } } },
    'Party',
  );
  const Customer = compile(
    {
      email: { type: 'Email', db: { unique: true } },
      born: 'Date',
      nickname: { type: 'String', nullable: true },
      home: compile({ zip: { type: 'PostalCode', db: { index: true } } }),
      lastOrder: { schema: 'Order' },
      orders: [{ schema: 'Order', db: { foreignKeyField: 'customer' } }],
    },
    'Customer',
    Party,
  );
  const Product = compile(
    {
      id: { type: 'Integer', required: true },
      price: { type: 'Currency', default: 9.99, validation: { min: 0 } },
    },
    { name: 'Product', db: { inheritance: 'single' } },
  );
  const Book = compile({ isbn: { type: 'String', required: true, db: { unique: true } } }, 'Book', Product);
  const order = {
    customer: { type: Customer, required: true },
    products: [Product],
    status: { enum: 'open|paid' },
    gift: 'YesNo',
    slot: 'Time',
  };
  const db = { timestamps: true, indexes: [{ fields: ['customer', 'createdAt'] }] };
  compile(order as never, { name: 'Order', db });
  return [Customer, Book];
}

const ddlOf = (spec: DataRecord, dialect: SqlDialect, name = 'Thing'): string =>
  toSql(createRegistry().compile(spec as never, name), dialect);

test.each(['postgres', 'sqlite'] as const)('the DDL for %s is as reviewed', async (dialect) => {
  await expect(toSql(shop(), dialect)).toMatchFileSnapshot(`../../fixtures/shop.${dialect}.sql`);
});

test.each([
  [{ ['é'.repeat(32)]: 'String' }, 'postgres', /at most 63 bytes/],
  [{ xmin: 'Number' }, 'postgres', /Thing.xmin/],
  [{ _extra: 'String' }, 'postgres', /Thing._extra/],
  [{ name: 'String', Name: 'String' }, 'sqlite', /Thing.Name.*Thing.name/],
  [{ ID: 'String' }, 'sqlite', /Thing.ID/],
  [{}, 'mysql', /'postgres' or 'sqlite'/],
] as const)('%j is refused for %s', (spec, dialect, message) => {
  expect(() => ddlOf(spec, dialect as SqlDialect)).toThrow(DefinitionError);
  expect(() => ddlOf(spec, dialect as SqlDialect)).toThrow(message);
});

test('tables that would share a name, and kinds that cannot share a column, are refused', () => {
  const { compile } = createRegistry();
  const Post = compile({ tags: [compile({}, 'Tag')] }, 'Post');
  expect(() => toSql([Post, compile({}, 'Post_tags')], 'postgres')).toThrow(/Post_tags.*Post.tags/);
  expect(() => ddlOf({}, 'sqlite', 'omnischema_snapshots')).toThrow(/system tables/);
  const Pet = compile({}, { name: 'Pet', db: { inheritance: 'single' } });
  const kinds = [compile({ size: 'Integer' }, 'Dog', Pet), compile({ size: 'String' }, 'Cat', Pet)];
  expect(() => toSql(kinds, 'sqlite')).toThrow(/Cat.size.*Dog.size/);
});

test('derived names fit PostgreSQL and stay apart', () => {
  const indexed = { type: 'String', db: { index: true } };
  const ddl = ddlOf({ [`${'x'.repeat(62)}a`]: indexed, [`${'x'.repeat(62)}b`]: indexed }, 'postgres');
  const names = [...ddl.matchAll(/INDEX "(.*?)"/g)].map(([, name]) => String(name));
  expect([...new Set(names)].map(({ length }) => length)).toEqual([63, 63]);
});

test("a new type takes its base's column, unless it is given its own", () => {
  const { compile, defineStringType, defineDataType } = createRegistry();
  const Slug = defineStringType('Slug', { validation: { max: 60 } });
  const Page = compile({ path: defineDataType('ShortSlug', { validation: { max: 20 } }, Slug) }, 'Page');
  expect(toSql(Page, 'postgres')).toContain('"path" text');
  defineSqlType(Slug, ({ validation }) => `varchar(${Number(validation.max)})`);
  expect(toSql(Page, 'postgres')).toContain('"path" varchar(20)');
  expect(toSql(Page, 'sqlite')).toContain('"path" TEXT');
});

test('a line end in a name does not end its comment', () => {
  expect(ddlOf({ 'a\nb': 'Email' }, 'postgres')).toContain('--   a b: format\n');
});
