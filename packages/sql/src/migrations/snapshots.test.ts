import { readFileSync } from 'node:fs';
import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { onEachEngine, run, runScript, withStore } from '../databases.test.support.js';
import { migrate, openSqlStore } from '../index.js';

/** The schemas that the fixtures were written with. Neither they nor the fixtures may change. */
function version1(more = {}) {
  const { compile } = createRegistry();
  return compile(
    {
      email: { type: 'Email', required: true, db: { unique: true } },
      balance: { type: 'Currency', default: 0 },
      born: 'Date',
      active: 'YesNo',
      nickname: { type: 'String', nullable: true },
      visits: [compile({ at: 'DateTime', note: 'Any' })],
      friends: [{ schema: 'Member' }],
      ...more,
    },
    'Member',
  );
}

const ADA = {
  id: 'ada',
  _version: 1,
  email: 'Ada@example.com',
  balance: 19.99,
  born: new Date('1815-12-10'),
  active: true,
  nickname: null,
  visits: [{ at: new Date('2024-02-29T09:30:00.250Z'), note: new Date(0) }],
  friends: ['ada'],
};

onEachEngine(({ dialect, newUrl }) => {
  async function restored(): Promise<string> {
    const url = await newUrl();
    await runScript(
      url,
      readFileSync(new URL(`../../fixtures/version-1.${dialect}.sql`, import.meta.url), 'utf8'),
    );
    return url;
  }

  test('a database of the first release opens and migrates', async () => {
    const url = await restored();
    const [before, after] = [version1(), version1({ level: { type: 'Integer', default: 1 } })];
    expect(await withStore(url, before, (store) => store.collection(before).find())).toEqual([ADA]);
    await migrate(url, after);
    expect(await withStore(url, after, (store) => store.collection(after).find())).toEqual([
      { ...ADA, level: 1 },
    ]);
  });

  test('a snapshot that is newer or damaged is refused', async () => {
    const url = await restored();
    await run(
      url,
      `UPDATE omnischema_snapshots SET snapshot = replace(snapshot, '-sql","version":1', '-sql","version":2')`,
    );
    await expect(openSqlStore(url, version1())).rejects.toThrow('version 2, not 1. Upgrade omnischema.');
    await run(url, `UPDATE omnischema_snapshots SET snapshot = '{'`);
    await expect(migrate(url, version1())).rejects.toThrow('damaged');
  });
});
