import { createRegistry } from 'omnischema';
import { migrate, openSqlStore } from 'omnischema/sql';
import { expect, onTestFinished, test } from 'vitest';
import { onEachEngine } from '../../packages/sql/src/databases.test.support.js';

const KEPT = { softDelete: true, history: true };

const schemaWith = (db, name = 'Person') =>
  createRegistry().compile({ email: { type: 'Email', db: { unique: true } } }, { name, db });

async function using(url, schema, work) {
  const store = await openSqlStore(url, [schema]);
  onTestFinished(() => store.close());
  const result = await work(store.collection(schema));
  await store.close();
  return result;
}

onEachEngine(({ newUrl }) => {
  test('soft deletion and history are turned on by a migration, follow a rename, and are not lost in silence', async () => {
    const url = await newUrl();
    const email = 'ada@example.com';
    await using(url, schemaWith({}), (people) => people.create({ id: 'a', email }));

    await migrate(url, [schemaWith(KEPT)]);
    await using(url, schemaWith(KEPT), async (people) => {
      await expect(people.create({ email })).rejects.toMatchObject({ issues: [{ code: 'unique' }] });
      await people.remove('a');
      await people.create({ id: 'b', email });
    });

    await migrate(url, [schemaWith(KEPT, 'Member')], { renames: { Person: 'Member' } });
    const entries = await using(url, schemaWith(KEPT, 'Member'), (members) => members.history('a'));
    expect(entries).toMatchObject([{ version: 2, action: 'remove' }]);

    await expect(migrate(url, [schemaWith({ softDelete: true }, 'Member')])).rejects.toThrow(
      /Member__history/,
    );
    await using(url, schemaWith(KEPT, 'Member'), (members) => members.purge('b'));
    const withoutBin = migrate(url, [schemaWith({ history: true }, 'Member')], {
      allow: ['Member.deletedAt'],
    });
    await expect(withoutBin).rejects.toThrow(/removed|deleted/i);
  });
});
