// Ledgers, releases that overlap, and runs that are killed, on any engine.
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { nested, project, refusalOf, schema } from './project.js';

const worker = fileURLToPath(new URL('worker.js', import.meta.url));
const applyApart = ({ url, dir }, fatalPhase = '') =>
  promisify(execFile)(process.execPath, [worker, url, dir, fatalPhase]);

const Old = schema('Note', { text: 'String', place: nested({ room: 'String' }) });
const New = schema('Note', {
  text: 'String',
  place: nested({ room: 'String', shelf: 'Integer' }),
  stars: { type: 'Integer', db: { index: true } },
  colour: { type: 'String', default: 'red' },
  tags: ['String'],
});

export function testDeploys({ newUrl, isSql }) {
  test('the previous release opens on additions, and its writes keep them', async () => {
    const db = project(await newUrl());
    await db.start(Old, []);
    await db.add([New, schema('Other', {})], 'stars');
    await db.apply();
    const note = {
      id: 'a',
      text: 'one',
      place: { room: 'A', shelf: 2 },
      stars: 5,
      colour: 'blue',
      tags: ['t'],
    };
    await db.insert(New, [note]);
    await db.withStore([Old], async (store) => {
      await store.collection(Old).update('a', { text: 'two', place: { room: 'B' } });
      await store.collection(Old).create({ id: 'b' });
    });
    expect(await db.records(New)).toMatchObject([
      { ...note, text: 'two', place: { room: 'B', shelf: 2 } },
      { id: 'b', tags: [] },
    ]);
  });

  test('a record of a subtype that the previous release lacks keeps its type and fields', async () => {
    const db = project(await newUrl());
    const animal = (compile) =>
      compile({ name: 'String' }, { name: 'Animal', db: { inheritance: 'single' } });
    const { compile } = createRegistry();
    const [Before, Animal] = [animal(createRegistry().compile), animal(compile)];
    const Cat = compile({ lives: { type: 'Integer', required: true } }, { name: 'Cat', parent: Animal });
    await db.start(Before, []);
    await db.add([Animal, Cat], 'cats');
    await db.apply();
    await db.insert(Cat, [{ id: 'c', name: 'Tom', lives: 9 }]);
    await db.withStore([Before], async (store) => {
      await store.collection(Before).updateMany({ where: {} }, { name: 'Rex' });
      await store.collection(Before).create({ id: 'a' });
    });
    expect(await db.records(Cat)).toMatchObject([{ id: 'c', _type: 'Cat', lives: 9 }]);
  });

  test('a release that would leave gaps in a history does not open', async () => {
    const db = project(await newUrl());
    await db.start(schema('Note', {}), []);
    await db.add([schema('Note', {}, { db: { history: true } })], 'history');
    await db.apply();
    await expect(db.withStore([schema('Note', {})])).rejects.toThrow('is at 0002-history');
  });

  test('reverting asks only for what was written since', async () => {
    const db = project(await newUrl());
    await db.start(Old, [{ id: 'a', text: 'one' }]);
    await db.add([New], 'stars');
    await db.apply();
    expect(await db.revert()).toBe('0002-stars');
    await db.apply();
    await db.insert(New, [{ id: 'b', stars: 1 }]);
    expect((await refusalOf(db.revert())).unallowed).toEqual(['Note.stars']);
    await db.revert({ allow: ['Note.stars'] });
    expect(await db.records(Old)).toEqual([{ id: 'a', text: 'one' }, { id: 'b' }]);
    await db.apply();
    expect((await db.records(New))[1]).not.toHaveProperty('stars');
    await db.revert();
    expect((await refusalOf(db.revert())).unallowed).toEqual(['Note']);
    await db.revert({ allow: ['Note'] });
    expect(await db.revert()).toBeUndefined();
    expect(await db.apply()).toHaveLength(2);
    expect(await db.records(New)).toEqual([]);
  });

  test('a database that a store made is adopted, and its files are not run', async () => {
    const db = project(await newUrl());
    await db.insert(New, [{ id: 'a', stars: 1 }]);
    await db.add([Old], 'start');
    await db.add([New], 'stars', { code: 'transform: { Note: () => ({ stars: 0 }) }' });
    const Last = schema('Note', { stars: 'String' });
    await db.add([Last], 'only-stars', { allow: ['Note.text', 'Note.place', 'Note.colour', 'Note.tags'] });
    await expect(db.apply()).rejects.toThrow(/has Note already.*baseline/s);
    await expect(db.baseline({ name: '3' })).rejects.toThrow(/Note.stars/);
    if (!isSql) await expect(db.baseline()).rejects.toThrow(/Name the last one/);
    expect(await db.baseline(isSql ? {} : { name: '0002-stars' })).toEqual(['0001-start', '0002-stars']);
    expect(await db.apply()).toEqual(['0003-only-stars']);
    expect(await db.records(Last)).toEqual([{ id: 'a', stars: '1' }]);
  });

  test('a killed run is undone or carried on, two runs take turns, and no record is transformed twice', async () => {
    const db = project(await newUrl());
    const Count = schema('Count', { n: 'Integer' });
    const Numbered = schema('Counts', { n: 'Integer', place: { type: 'Integer', db: { sequence: true } } });
    // SQL is killed among its statements, and the other stores after their first batch of records.
    const ids = Array.from({ length: isSql ? 20 : 1050 }, (_, index) => String(1000 + index));
    await db.start(
      Count,
      ids.map((id) => ({ id, n: 0 })),
    );
    await db.add([Numbered], 'step', {
      renames: { Count: 'Counts' },
      code: 'transform: { Counts: ({ n }) => ({ n: n + 1 }) }',
    });

    await expect(applyApart(db, isSql ? 'statements' : 'writes')).rejects.toMatchObject({
      signal: 'SIGKILL',
    });
    if (db.url.startsWith('mongodb')) {
      expect(await db.states()).toEqual(['applied', 'unfinished']);
      await expect(db.withStore([Numbered])).rejects.toThrow(/0002-step, or was interrupted/);
      await expect(db.revert()).rejects.toThrow(/migrations apply/);
    } else {
      expect(await db.states()).toEqual(['applied', 'pending']);
      expect(await db.records(Count)).toEqual(ids.map((id) => ({ id, n: 0 })));
    }
    const runs = await Promise.all([db.apply(), db.apply()]);
    expect(runs.flat()).toEqual(['0002-step']);
    expect(await db.records(Numbered)).toEqual(ids.map((id, index) => ({ id, n: 1, place: index + 1 })));
  });
}
