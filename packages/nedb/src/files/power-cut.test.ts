import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createRegistry } from 'omnischema';
import { expect, test, vi } from 'vitest';
import { openNedbStore } from '../index.js';
import { newFolder } from './folders.test.support.js';

const disk = vi.hoisted(() => ({ onFlush: undefined }));

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  const open = async (path, ...rest) =>
    Object.assign(await real.open(path, ...rest), { sync: async () => disk.onFlush?.(path) });
  return { ...real, open };
});

const { compile } = createRegistry();
const schemas = ['Debit', 'Credit', 'Note'].map((name) => compile({}, name));
const [Debit, Credit, Note] = schemas;
const JOURNAL = 'omnischema.journal';

/**
 * Gives a function that lists what a power cut could have left at any time since its last call. Each file holds
 * either what was flushed or all that was written, and the same goes for whether the folder holds a journal.
 */
function watchDisk(folder) {
  const read = () =>
    Object.fromEntries(
      readdirSync(folder)
        .filter((name) => /\.(db|json|journal)$/.test(name))
        .map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
    );
  const flushed = read();
  let listsJournal = false;
  const seen = new Set<string>();

  function look() {
    const written = read();
    let states = [{ 'omnischema.json': written['omnischema.json'] }];
    for (const name of [JOURNAL, ...schemas.map(({ collectionName }) => `${collectionName}.db`)]) {
      const contents = [written[name], flushed[name] ?? ''];
      if (name === JOURNAL && !listsJournal) contents[1] = undefined;
      states = states.flatMap((state) => contents.map((content) => ({ ...state, [name]: content })));
    }
    for (const state of states) seen.add(JSON.stringify(state));
    return written;
  }

  disk.onFlush = (path) => {
    const written = look();
    if (path === folder) listsJournal = JOURNAL in written;
    else flushed[basename(path)] = written[basename(path)];
  };
  return () => {
    look();
    const states = [...seen];
    seen.clear();
    return states.map((state) => JSON.parse(state));
  };
}

/** The numbers of debits, credits and notes that the states open with. */
async function outcomesOf(states) {
  const { onFlush } = disk;
  disk.onFlush = undefined;
  const outcomes = new Set();
  for (const state of states) {
    const folder = newFolder();
    for (const [name, content] of Object.entries(state)) writeFileSync(join(folder, name), content);
    const store = await openNedbStore(`nedb://${folder}`, schemas);
    outcomes.add((await Promise.all(schemas.map((schema) => store.collection(schema).count()))).join());
    await store.close();
  }
  disk.onFlush = onFlush;
  return outcomes;
}

test('a power cut splits no transaction, and takes neither one that has resolved nor what came before it', async () => {
  const folder = newFolder();
  const store = await openNedbStore(`nedb://${folder}`, schemas);
  const cuts = watchDisk(folder);

  await store.collection(Note).create({});
  await store.transaction((tx) =>
    Promise.all([Debit, Credit].map((schema) => tx.collection(schema).create({}))),
  );
  expect(await outcomesOf(cuts())).toEqual(new Set(['0,0,0', '0,0,1', '1,1,1']));
  expect(await outcomesOf(cuts())).toEqual(new Set(['1,1,1']));

  await store.transaction((tx) => tx.collection(Note).create({}));
  cuts();
  expect(await outcomesOf(cuts())).toEqual(new Set(['1,1,2']));

  await store.collection(Note).create({});
  await store.close();
  cuts();
  expect(await outcomesOf(cuts())).toEqual(new Set(['1,1,3']));
});
