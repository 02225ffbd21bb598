import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { createRegistry } from 'omnischema';
import { expect, onTestFinished, test } from 'vitest';
import { openNedbStore } from '../index.js';
import { newFolder } from './folders.test.support.js';

const Note = createRegistry().compile({ text: 'Text', edits: 'Integer' }, 'Note');
const WRITER = fileURLToPath(new URL('../../fixtures/writer.js', import.meta.url));

function startWriter(url: string, launcher: string[] = []) {
  const [command, ...parameters] = [...launcher, process.execPath, WRITER, url];
  const child = spawn(command, parameters, { stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const closed = once(child, 'close');
  const acknowledged = new Map<string, number>();
  const lines = createInterface({ input: child.stdout });
  lines.on('line', (line) => acknowledged.set(line.split(' ')[0], Number(line.split(' ')[1])));
  const ended = closed.then(() => false);

  return {
    acknowledged,
    closed,
    async hasWritten(count: number) {
      while (acknowledged.size < count) expect(await Promise.race([once(lines, 'line'), ended])).toBeTruthy();
    },
    async kill() {
      child.kill('SIGKILL');
      await closed;
    },
  };
}

async function storedNotes(url: string) {
  const store = await openNedbStore(url, Note);
  return store.collection(Note).find().finally(store.close);
}

test('killing the process in the middle of writes loses nothing acknowledged, and leaves no obstacle', async () => {
  const url = `nedb://${newFolder()}`;
  const acknowledged: [string, number][] = [];
  for (const count of [1, 40, 150]) {
    const writer = startWriter(url);
    await writer.hasWritten(count);
    await writer.kill();
    acknowledged.push(...writer.acknowledged);
  }
  const versions = new Map((await storedNotes(url)).map(({ id, _version }) => [id, _version]));
  expect(acknowledged.filter(([id, version]) => !(versions.get(id) >= version))).toEqual([]);
});

test('a second process is refused, and told which has the folder', async () => {
  const folder = newFolder();
  const writer = startWriter(`nedb://${folder}`);
  await writer.hasWritten(1);
  await expect(openNedbStore(`nedb://${folder}/`, Note)).rejects.toThrow(
    /already open in another process \(\d+\)/,
  );
  await writer.hasWritten(writer.acknowledged.size + 3);
  await writer.kill();
  await storedNotes(`nedb://${folder}`);
  expect(readdirSync(folder).sort()).toEqual(['Note.db', 'omnischema.json']);
});

test('of openers that start together at most one succeeds, and a copy of its folder is free', async () => {
  const [folder, copy] = [newFolder(), newFolder()];
  const first = await openNedbStore(`nedb://${folder}`, Note);
  await expect(openNedbStore(`nedb://${folder}`, Note)).rejects.toThrow(/already open in this process/);
  cpSync(folder, copy, { recursive: true });
  expect(await storedNotes(`nedb://${copy}`)).toEqual([]);
  await first.close();

  const outcomes = await Promise.allSettled([1, 2, 3].map(() => openNedbStore(`nedb://${folder}`, Note)));
  expect(outcomes.filter(({ status }) => status === 'fulfilled').length).toBeLessThan(2);
});

test.runIf(process.platform === 'linux')(
  'a lock is stale if its process id has gone to another process',
  async () => {
    const folder = newFolder();
    writeFileSync(
      join(folder, `omnischema.${process.pid}.1.${statSync(folder, { bigint: true }).ino}.ab.lock`),
      '',
    );
    expect(await storedNotes(`nedb://${folder}`)).toEqual([]);
  },
);

test.skipIf(process.platform === 'win32')(
  'a write that the disk refuses halfway leaves no trace',
  async () => {
    const url = `nedb://${newFolder()}`;
    const writer = startWriter(url, ['sh', '-c', 'ulimit -f 80 && exec "$@"', 'sh']);
    expect(await writer.closed).toEqual([0, null]);
    const notes = await storedNotes(url);
    expect(notes.map(({ id, _version }) => [id, _version])).toEqual([...writer.acknowledged]);
    expect(notes.at(-1).text).toBe(`${notes.length - 1} before this`);
  },
);
