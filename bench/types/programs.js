// The same application twice: a chain of schemas, each with a reference to the one before, and five queries on each.
const each = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join('\n');

const ourSchema = (n) => `export const T${n} = compile({
  name${n}: { type: 'String', required: true },
  status: { enum: ['draft', 'sent', 'paid${n}'], required: true },
  total: 'Currency',
  count: 'Integer',
  due: 'Date',
  email: 'Email',
  active: 'Boolean',
  parent: { type: T${n - 1}, required: true },
}, 'T${n}');`;

const ourQueries = (n) => `export async function query${n}() {
  const c = store.collection(T${n});
  const a = await c.find({ where: { $or: [{ status: 'sent' }, { total: { gt: 1 } }], due: { lt: new Date() } }, sort: ['-due'] });
  const b = await c.find({ where: { 'parent.name${n - 1}': 'x' }, select: ['name${n}', 'parent.name${n - 1}'] });
  const d = await c.findOne({ where: { status: { in: ['draft', 'paid${n}'] } }, populate: ['parent'] });
  const e = await c.aggregate({ by: { status: 'status' }, values: { sum: { sum: 'total' }, rows: 'count' } });
  const f = await c.update('id', { status: 'sent', count: 2 });
  return a[0].name${n} + b[0].parent.name${n - 1} + d?.parent.name${n - 1} + e[0].status + f.count;
}`;

export const ourProgram = (count) => `import { compile } from 'omnischema';
import type { Store } from 'omnischema/store';
declare const store: Store;
const T0 = compile({ name0: { type: 'String', required: true } }, 'T0');
${each(count, (index) => ourSchema(index + 1))}
${each(count, (index) => ourQueries(index + 1))}`;

const drizzleTable = (n) => `export const t${n} = pgTable('t${n}', {
  id: text().primaryKey(),
  name${n}: text().notNull(),
  status: text({ enum: ['draft', 'sent', 'paid${n}'] }).notNull(),
  total: numeric({ mode: 'number' }),
  count: integer(),
  due: date({ mode: 'date' }),
  email: text(),
  active: boolean(),
  parent: text().notNull().references(() => t${n - 1}.id),
});`;

// Drizzle's plain query builder, which checks faster than its relational queries.
const drizzleQueries = (n, t = `t${n}`, p = `t${n - 1}`) => `export async function query${n}() {
  const a = await db.select().from(${t}).where(and(or(eq(${t}.status, 'sent'), gt(${t}.total, 1)), lt(${t}.due, new Date()))).orderBy(desc(${t}.due));
  const b = await db.select({ name: ${t}.name${n}, parent: ${p}.name${n - 1} }).from(${t}).innerJoin(${p}, eq(${t}.parent, ${p}.id)).where(eq(${p}.name${n - 1}, 'x'));
  const d = await db.select().from(${t}).innerJoin(${p}, eq(${t}.parent, ${p}.id)).where(inArray(${t}.status, ['draft', 'paid${n}'])).limit(1);
  const e = await db.select({ status: ${t}.status, sum: sum(${t}.total), rows: count() }).from(${t}).groupBy(${t}.status);
  const f = await db.update(${t}).set({ status: 'sent', count: 2 }).where(eq(${t}.id, 'id')).returning();
  return a[0].name${n} + b[0].parent + d[0].${p}.name${n - 1} + e[0].status + f[0].count;
}`;

export const drizzleProgram = (
  count,
) => `import { and, count, desc, eq, gt, inArray, lt, or, sum } from 'drizzle-orm';
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import { boolean, date, integer, numeric, pgTable, text } from 'drizzle-orm/pg-core';
declare const db: NodePgDatabase;
const t0 = pgTable('t0', { id: text().primaryKey(), name0: text().notNull() });
${each(count, (index) => drizzleTable(index + 1))}
${each(count, (index) => drizzleQueries(index + 1))}`;
