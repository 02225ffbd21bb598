import { readFileSync } from 'node:fs';
import { createRegistry, type DataRecord, type Schema } from 'omnischema';
import { expect, test } from 'vitest';
import {
  onEachEngine,
  openForTest,
  run,
  runScript,
  structureOf,
  withStore,
} from '../databases.test.support.js';
import { migrate, planMigration, toSql } from '../index.js';

const invoice = (spec: DataRecord): Schema => createRegistry().compile(spec as never, 'Invoice');

/** The schema that the fixtures were written with. */
function inForints(total = {}): Schema {
  return invoice({
    note: 'String',
    total: { type: 'Currency', currency: 'HUF', required: true, ...total },
    lines: [createRegistry().compile({ price: { type: 'Currency', currency: 'IDR' } })],
  });
}

const amount = { type: 'Currency', currency: { field: 'currency' } };

onEachEngine(({ dialect, newUrl }) => {
  async function restored(decimals: number, ...statements: string[]): Promise<string> {
    const url = await newUrl();
    const script = readFileSync(
      new URL(`../../fixtures/decimals-${decimals}.${dialect}.sql`, import.meta.url),
      'utf8',
    );
    await runScript(url, [script, ...statements].join('\n'));
    return url;
  }

  test.each([
    [0, 1235, ''],
    [2, 1234.5, ''],
    [0, 1235, 'DROP TABLE omnischema_snapshots;'],
  ])(
    'a database made with %i decimals for HUF opens, keeps %d and takes cents %s',
    async (decimals, kept, more) => {
      const [url, Invoice] = [await restored(decimals, more), inForints()];
      const invoices = (await openForTest(url, Invoice)).collection(Invoice);
      expect(await invoices.update('i', { note: 'Paid' })).toMatchObject({
        total: kept,
        lines: [{ price: kept }],
      });
      await invoices.update('i', { total: 0.25, lines: [{ price: 0.75 }] });
      expect(await invoices.get('i')).toMatchObject({ total: 0.25, lines: [{ price: 0.75 }] });

      expect(await planMigration(url, Invoice)).toMatchObject({ steps: [], statements: [] });
      const fresh = await newUrl();
      await migrate(fresh, Invoice);
      expect(await structureOf(url)).toEqual(await structureOf(fresh));
      await expect(migrate(url, inForints({ validation: { scale: 0 } }))).rejects.toThrow(
        'Invoice.total, 1 row',
      );
    },
  );

  test('a migration brings the decimals up to date too', async () => {
    const url = await restored(0);
    await migrate(url, inForints());
    expect(await run(url, 'UPDATE "Invoice" SET total = 0.5 RETURNING total')).toEqual([{ total: 0.5 }]);
  });

  test("an amount has the decimals of its record's currency", async () => {
    const [url, Invoice] = [
      await newUrl(),
      invoice({ total: amount, currency: 'CurrencyCode', to: 'Country' }),
    ];
    const invoices = (await openForTest(url, Invoice)).collection(Invoice);
    const created = await invoices.createMany([
      { id: 'a', currency: 'EUR', total: 10.5, to: 'DE' },
      { id: 'b', currency: 'JPY', total: 1050 },
      { id: 'c', currency: 'KWD', total: 1.005 },
      { id: 'd', total: 0.0001 },
    ]);
    expect(await invoices.find()).toEqual(created);
    await expect(invoices.update('a', { currency: 'JPY' })).rejects.toMatchObject({
      issues: [{ path: ['total'] }],
    });
    expect(toSql(Invoice, dialect)).toContain('to: format');
    if (dialect === 'sqlite') return;
    for (const values of ["'JPY', 0.5", "'EUR', 0.005", "'KWD', 0.0005", 'NULL, 0.00005'])
      await expect(
        run(url, `INSERT INTO "Invoice" (id, currency, total) VALUES ('x', ${values})`),
      ).rejects.toThrow('Invoice_total_check');
  });

  test('a migration checks the amounts when their currency comes from a field, or that field changes', async () => {
    const url = await newUrl();
    const Fixed = invoice({ total: 'Currency', currency: 'String' });
    await withStore(url, Fixed, (store) =>
      store.collection(Fixed).createMany([{ total: 0.5, currency: 'JPY' }, { total: 0.5 }]),
    );
    const ByField = invoice({ total: amount, currency: 'CurrencyCode' });
    await expect(migrate(url, ByField)).rejects.toThrow('Invoice.total, 1 row');
    await run(url, `DELETE FROM "Invoice" WHERE currency = 'JPY'`);
    await migrate(url, ByField);
    const InYen = invoice({ total: amount, currency: { type: 'CurrencyCode', default: 'JPY' } });
    await expect(migrate(url, InYen)).rejects.toThrow('Invoice.total, 1 row');

    const Renamed = invoice({ total: { ...amount, currency: { field: 'unit' } }, unit: 'CurrencyCode' });
    await migrate(url, Renamed, { renames: { 'Invoice.currency': 'unit' } });
    expect(await withStore(url, Renamed, (store) => store.collection(Renamed).find())).toMatchObject([
      { total: 0.5 },
    ]);
  });
});
