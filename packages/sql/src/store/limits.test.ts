import { createRegistry, type Schema } from 'omnischema';
import { expect, test } from 'vitest';
import { onEachEngine, openForTest } from '../databases.test.support.js';
import { toSql } from '../index.js';

const keys = (count: number): string[] => Array.from({ length: count }, (_, index) => `f${index}`);
const filled = (count: number, value: string) => Object.fromEntries(keys(count).map((key) => [key, value]));
const wide = (count: number, options = {}): Schema =>
  createRegistry().compile(filled(count, 'String') as never, { name: 'Wide', ...options });

test('more columns or index keys than the engine has are refused', () => {
  expect(() => toSql(wide(1599), 'postgres')).toThrow(
    'Wide: it needs 1601 columns, and PostgreSQL allows 1600.',
  );
  expect(() => toSql(wide(1999), 'sqlite')).toThrow('SQLite allows 2000');
  const indexed = wide(33, { db: { indexes: [{ fields: keys(33) }] } });
  expect(() => toSql(indexed, 'postgres')).toThrow('at most 32 fields');
});

onEachEngine(({ dialect, newUrl }) => {
  test('a search over 1,200 fields finds its record', async () => {
    const Wide = wide(1200);
    const records = (await openForTest(await newUrl(), Wide)).collection(Wide);
    await records.createMany([{ f0: 'Ada', f1199: 'Lovelace' }, { f0: 'Ada' }]);
    expect(await records.count({ search: 'love ada' })).toBe(1);
  });

  if (dialect === 'postgres')
    test('a row that is too wide is an issue, in a transaction too', async () => {
      const Wide = wide(400);
      const store = await openForTest(await newUrl(), Wide);
      const records = store.collection(Wide);
      const values = filled(400, 'x'.repeat(22));
      const refusal = { name: 'ValidationError', message: expect.stringContaining('8,160 bytes') };
      await expect(records.create(values)).rejects.toMatchObject(refusal);
      await records.create({ id: 'w' });
      await expect(store.transaction(() => records.update('w', values))).rejects.toMatchObject(refusal);
      expect(await records.find()).toEqual([{ id: 'w', _version: 1 }]);
    });
});
