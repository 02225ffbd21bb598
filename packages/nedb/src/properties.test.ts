import fc from 'fast-check';
import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { damages, schemasWithRecords } from '../../../test/support/random-schemas.js';
import { newFolder } from './files/folders.test.support.js';
import { openNedbStore } from './index.js';

const unhashed = { hashPassword: (text: string) => text };
const fieldsOf = ({ id: _id, _version, ...fields }) => fields;

test('any good record comes back identical, after an empty patch and from the file', async () => {
  const parent = newFolder();
  let folders = 0;
  await fc.assert(
    fc.asyncProperty(schemasWithRecords(), async ({ schema, records }) => {
      const url = `nedb://${parent}/${folders++}`;
      const writing = await openNedbStore(url, schema, unhashed);
      const [{ id }] = await writing.collection(schema).createMany(records);
      await writing.collection(schema).update(id, {});
      await writing.close();
      const reading = await openNedbStore(url, schema, unhashed);
      expect((await reading.collection(schema).find()).map(fieldsOf)).toEqual(records);
      await reading.close();
    }),
    { seed: 1, numRuns: 80 },
  );
});

test('the store refuses what the core refuses, with the same issues', async () => {
  await fc.assert(
    fc.asyncProperty(
      schemasWithRecords({ count: 1, untyped: false }),
      damages(),
      async ({ schema, records }, damage) => {
        const input = damage(records[0]);
        const collection = (await openNedbStore('nedb://memory', schema, unhashed)).collection(schema);
        const { data, issues } = schema.safeParse(input);
        expect(await collection.create(input).then(fieldsOf, (error) => error.issues)).toEqual(
          data ?? issues,
        );
      },
    ),
    { seed: 2, numRuns: 300 },
  );
});

test('indexes never change an answer, whatever was written before', async () => {
  const { compile } = createRegistry();
  const spec = (db: object) => ({ email: { type: 'Email', db }, tags: [{ type: 'Integer', db }] });
  const schemas = [compile(spec({ index: true }), 'Indexed'), compile(spec({}), 'Plain')];
  const email = fc.constantFrom('a@example.com', 'A@example.com', 'b@example.com', null);
  const step = fc.record({
    id: fc.constantFrom('1', '2', '3'),
    values: fc.option(fc.record({ email, tags: fc.array(fc.nat(2), { maxLength: 3 }) })),
    where: fc.record({ email, tags: fc.record({ in: fc.array(fc.nat(2)) }) }, { requiredKeys: [] }),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 10 }), async (steps) => {
      const store = await openNedbStore('nedb://memory', schemas);
      const [indexed, plain] = schemas.map((schema) => store.collection(schema));
      for (const { id, values, where } of steps) {
        for (const collection of [indexed, plain]) {
          if (!values) await collection.remove(id);
          else
            await ((await collection.get(id))
              ? collection.update(id, values)
              : collection.create({ id, ...values }));
        }
        for (const options of [{ where }, { where, sort: ['-email'], limit: 2 }])
          expect(await indexed.find(options)).toEqual(await plain.find(options));
      }
    }),
    { seed: 3, numRuns: 50 },
  );
});

test('text sorts by code point, as its UTF-8 bytes do', async () => {
  const Word = createRegistry().compile({ text: 'String' }, 'Word');
  const words = (await openNedbStore('nedb://memory', Word)).collection(Word);
  const texts = fc.sample(
    fc.string({ unit: fc.constantFrom('a', 'Z', 'é', '\uD7FF', '\uE000', '\uFFFD', '😀') }),
    { seed: 4, numRuns: 200 },
  );
  await words.createMany(texts.map((text) => ({ text })));
  const sorted = texts.toSorted((left, right) => Buffer.compare(Buffer.from(left), Buffer.from(right)));
  expect((await words.find({ sort: ['text'] })).map(({ text }) => text)).toEqual(sorted);
});

test('a reader sees nothing of an open transaction, by any path or order', async () => {
  const { compile } = createRegistry();
  const Team = compile(
    { name: 'String', players: [{ schema: 'Player', db: { foreignKeyField: 'team' } }] },
    'Team',
  );
  const Player = compile({ rank: { type: 'Integer', db: { index: true } }, team: Team }, 'Player');
  const store = await openNedbStore('nedb://memory', [Team, Player]);
  const [teams, players] = [Team, Player].map((schema) => store.collection(schema));
  const [red, blue] = await teams.createMany([{ name: 'Red' }, { name: 'Blue' }]);
  const [first] = await players.createMany([1, 2, 3].map((rank) => ({ rank, team: red })));
  const look = () =>
    Promise.all([
      players.page({ sort: ['rank'], limit: 1 }),
      players.count({ where: { 'team.name': 'Red' } }),
      players.aggregate({ by: { team: 'team.name' }, values: { ranks: { sum: 'rank' } } }),
      teams.find({ where: { players: { some: { rank: 1 } } } }),
    ]);
  const before = await look();

  let hasWritten, undo;
  const written = new Promise((resolve) => (hasWritten = resolve));
  const transaction = store.transaction(async () => {
    await players.update(first.id, { rank: 9, team: blue });
    await teams.update(red.id, { name: 'Crimson' });
    hasWritten(await look());
    await new Promise((_, reject) => (undo = reject));
  });
  for (const [index, answer] of (await written).entries()) expect(answer).not.toEqual(before[index]);
  expect(await look()).toEqual(before);
  undo(new Error('Undone'));
  await expect(transaction).rejects.toThrow('Undone');
  expect(await look()).toEqual(before);
});
