import { createRegistry, type DataRecord, type Schema } from 'omnischema';
import { expect, test } from 'vitest';
import { onEachEngine, structureOf, withStore } from '../databases.test.support.js';
import { migrate, openSqlStore, planMigration } from '../index.js';

const invoice = (spec: DataRecord, name = 'Invoice'): Schema => createRegistry().compile(spec as never, name);
const numbered = (sequence: unknown = true, more = {}) => ({ type: 'Integer', db: { sequence }, ...more });

onEachEngine(({ newUrl }) => {
  async function filled(schema: Schema, ...records: DataRecord[]): Promise<string> {
    const url = await newUrl();
    await withStore(url, schema, (store) => store.collection(schema).createMany(records));
    return url;
  }
  const create = (url: string, schema: Schema, record = {}) =>
    withStore(url, schema, (store) => store.collection(schema).create(record));
  const removeAll = (url: string, schema: Schema) =>
    withStore(url, schema, (store) => store.collection(schema).removeMany({ where: {} }));
  const valuesIn = async (url: string, schema: Schema, name: string) =>
    (await withStore(url, schema, (store) => store.collection(schema).find())).map((record) => record[name]);

  test('a new sequence numbers the existing records in the order of their ids', async () => {
    const url = await filled(
      invoice({ tenant: 'String' }),
      { tenant: 'a' },
      { tenant: 'b' },
      { tenant: 'a' },
    );
    const After = invoice({
      tenant: 'String',
      number: numbered({ per: ['tenant'] }),
      serial: numbered(true, { required: true, validation: { min: 100 } }),
    });
    await migrate(url, After);
    await create(url, After, { tenant: 'b' });
    expect(await valuesIn(url, After, 'number')).toEqual([1, 1, 2, 2]);
    expect(await valuesIn(url, After, 'serial')).toEqual([100, 101, 102, 103]);
  });

  test('a field that becomes a sequence keeps its numbers, unless they repeat, and can stop being one', async () => {
    const [Plain, Numbered] = [invoice({ number: 'Integer' }), invoice({ number: numbered() })];
    const url = await filled(Plain, {}, { number: 7 }, {});
    const structure = await structureOf(url);
    await expect(openSqlStore(url, Numbered)).rejects.toThrow('sequence none → numbered');
    await migrate(url, Numbered);
    await create(url, Numbered);
    await migrate(url, Plain);
    expect(await structureOf(url)).toEqual(structure);
    await create(url, Plain, { number: 7 });
    expect(await valuesIn(url, Plain, 'number')).toEqual([8, 7, 9, 10, 7]);
    await expect(migrate(url, Numbered)).rejects.toThrow('Invoice.number, 2 rows: The value is not unique.');
  });

  test('counters follow a rename, and go with a dropped table', async () => {
    const Before = invoice({ id: 'Integer', tenant: 'String', number: numbered({ per: ['tenant'] }) });
    const url = await filled(Before, { tenant: 'a' }, { tenant: 'a' }, { tenant: 'b' });
    await removeAll(url, Before);
    const After = invoice({ id: 'Integer', shop: 'String', no: numbered({ per: ['shop'] }) }, 'Bill');
    await migrate(url, After, { renames: { Invoice: 'Bill', 'Bill.tenant': 'shop', 'Bill.number': 'no' } });
    expect(await create(url, After, { shop: 'a' })).toMatchObject({ id: 4, no: 3 });
    await migrate(url, [], { allow: ['Bill'] });
    expect(await create(url, After, { shop: 'a' })).toMatchObject({ id: 1, no: 1 });
  });

  test('uniqueness is narrowed to a tenant, and widened again only if no value repeats', async () => {
    const withUnique = (unique: unknown) =>
      invoice({ tenant: 'String', code: { type: 'Email', db: { unique } } });
    const [Everywhere, PerTenant] = [withUnique(true), withUnique({ per: ['tenant'] })];
    const url = await filled(Everywhere, { tenant: 'a', code: 'x@example.com' });
    await migrate(url, PerTenant);
    await create(url, PerTenant, { tenant: 'b', code: 'X@example.com' });
    await expect(create(url, PerTenant, { tenant: 'a', code: 'X@example.com' })).rejects.toMatchObject({
      issues: [{ code: 'unique' }],
    });
    await expect(migrate(url, Everywhere)).rejects.toThrow('Invoice.code, 2 rows');
  });

  test('onDelete changes without a migration', async () => {
    const onDelete = (action?: string) =>
      invoice({ parent: { schema: 'Invoice', db: { onDelete: action } } });
    const url = await filled(
      onDelete(),
      { id: 'a' },
      { id: 'b', parent: 'a' },
      { id: 'c', parent: 'b' },
      { id: 'd', parent: 'c' },
    );
    const remove = (schema: Schema, id: string) =>
      withStore(url, schema, (store) => store.collection(schema).remove(id));
    expect((await planMigration(url, onDelete('cascade'))).steps).toEqual([]);
    await remove(onDelete('clear'), 'a');
    await expect(remove(onDelete(), 'b')).rejects.toMatchObject({ reason: 'referenced' });
    await remove(onDelete('cascade'), 'b');
    expect(await valuesIn(url, onDelete(), 'id')).toEqual([]);
  });
});
