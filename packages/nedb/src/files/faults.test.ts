import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRegistry } from 'omnischema';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { openNedbStore } from '../index.js';
import { newFolder } from './folders.test.support.js';

/** `admit` gives how many of the bytes the disk takes, and `afterStep` sees each state that a kill could leave. */
const disk = vi.hoisted(() => ({}));
afterEach(() => Object.assign(disk, { admit: undefined, afterStep: undefined, isBroken: false }));

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  const failure = (code) => Object.assign(new Error(code), { code });
  async function write(text, begin, append) {
    const bytes = Buffer.from(text);
    const taken = bytes.subarray(0, disk.admit?.(bytes.length) ?? bytes.length);
    await begin('');
    for (const half of [taken.subarray(0, taken.length >> 1), taken.subarray(taken.length >> 1)]) {
      disk.afterStep?.();
      await append(half);
    }
    disk.afterStep?.();
    if (taken.length < bytes.length) throw failure('ENOSPC');
  }
  const writing = (begin) => (path, text, options) =>
    write(
      text,
      (empty) => begin(path, empty, options),
      (part) => real.appendFile(path, part),
    );
  return {
    ...real,
    appendFile: writing(real.appendFile),
    writeFile: writing(real.writeFile),
    truncate: (...parameters) =>
      disk.isBroken ? Promise.reject(failure('EIO')) : real.truncate(...parameters),
    async open(...parameters) {
      const file = await real.open(...parameters);
      const append = file.appendFile.bind(file);
      return Object.assign(file, { appendFile: (text) => write(text, append, append) });
    },
  };
});

const { compile } = createRegistry();
const Account = compile({ balance: 'Integer' }, 'Account');
const Note = compile({ number: { type: 'Integer', db: { sequence: true } }, text: 'Text' }, 'Note');

async function open(folder) {
  const store = await openNedbStore(`nedb://${folder}`, [Account, Note]);
  onTestFinished(store.close);
  return store;
}

const pay = (store, text = 'Paid') =>
  store.transaction(async (tx) => {
    await tx
      .collection(Account)
      .updateMany({ where: {} }, ({ id, balance }) => ({ balance: balance + (id === 'a' ? -1 : 1) }));
    await tx.collection(Note).create({ text });
  });

async function stateOf(store) {
  const [accounts, notes] = [await store.collection(Account).find(), await store.collection(Note).find()];
  return JSON.stringify([accounts.map(({ balance }) => balance), notes.map(({ number }) => number)]);
}

async function openAccounts(folder) {
  const store = await open(folder);
  await store.load({ Account: ['a', 'b'].map((id) => ({ id, balance: 5 })) });
  return store;
}

const usedIn = (folder) =>
  readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
const limit = (folder, capacity) =>
  (disk.admit = (bytes) => Math.max(0, Math.min(bytes, capacity - usedIn(folder))));

test('wherever a transaction is cut off, the folder opens with all of it or none', async () => {
  const folder = newFolder();
  const store = await openAccounts(folder);
  const copies = [];
  const keepCopy = () => cpSync(folder, copies[copies.push(newFolder()) - 1], { recursive: true });
  disk.afterStep = keepCopy;
  await pay(store);
  disk.afterStep = undefined;
  keepCopy();

  const states = [];
  for (const copy of copies) {
    const reopened = await open(copy);
    await pay(reopened);
    states.push(await stateOf(reopened));
  }
  expect(states.length).toBeGreaterThan(12);
  expect(new Set(states.slice(0, -1))).toEqual(new Set(['[[4,6],[1]]']));
  expect(states.at(-1)).toBe('[[3,7],[1,2]]');
});

test('a full disk refuses a write whole, and writes work again once there is room', async () => {
  const folder = newFolder();
  const store = await openAccounts(folder);
  await pay(store);
  const used = usedIn(folder);
  for (const room of [0, 30, 150, 250, 900]) {
    limit(folder, used + room);
    await expect(pay(store, 'x'.repeat(1000))).rejects.toMatchObject({ code: 'ENOSPC' });
    expect([usedIn(folder), await stateOf(store)]).toEqual([used, '[[4,6],[1]]']);
  }
  await pay(store);
  await store.close();
  expect(await stateOf(await open(folder))).toBe('[[3,7],[1,2]]');
});

test('a store opens on a full disk, and leaves no draft to take up room', async () => {
  const folder = newFolder();
  const store = await openAccounts(folder);
  await pay(store);
  await store.close();
  writeFileSync(join(folder, 'Note.db~'), 'x'.repeat(20));
  limit(folder, usedIn(folder));
  expect(await stateOf(await open(folder))).toBe('[[4,6],[1]]');
  expect(readdirSync(folder).filter((name) => name.endsWith('~'))).toEqual([]);
});

test('a write that could not even be taken back is cleared away before the next', async () => {
  const folder = newFolder();
  const store = await openAccounts(folder);
  limit(folder, usedIn(folder) + 10);
  disk.isBroken = true;
  await expect(store.collection(Account).update('a', { balance: 0 })).rejects.toMatchObject({
    code: 'ENOSPC',
  });
  disk.admit = undefined;
  await expect(pay(store)).rejects.toMatchObject({ code: 'EIO' });
  disk.isBroken = false;
  await pay(store);
  await store.close();
  expect(await stateOf(await open(folder))).toBe('[[4,6],[1]]');
});

test('a folder stays of format 1 until it needs the journal or a counter', async () => {
  const folder = newFolder();
  const format = () => JSON.parse(readFileSync(join(folder, 'omnischema.json'), 'utf8')).format;
  const accounts = (await open(folder)).collection(Account);
  await accounts.create({});
  expect(format()).toBe(1);
  await accounts.createMany([{}, {}]);
  expect(format()).toBe(2);
});
