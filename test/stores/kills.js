import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { Account, openBank, Transfer } from './bank.js';
import { startWorker } from './workers.js';

const ACCOUNTS = ['a', 'b', 'c', 'd', 'e'];
const OPENING_BALANCE = 100;

async function using(url, work) {
  const store = await openBank(url);
  return work(store).finally(store.close);
}

/** Every balance is what the recorded transfers make it, and their numbers have no gap. */
async function checkBooks(store) {
  const [accounts, transfers] = await store.transaction(async (tx) => [
    await tx.collection(Account).find(),
    await tx.collection(Transfer).find({ sort: ['number'] }),
  ]);
  const expected = Object.fromEntries(ACCOUNTS.map((id) => [id, OPENING_BALANCE]));
  for (const { from, to, amount } of transfers) {
    expected[from] -= amount;
    expected[to] += amount;
  }
  expect(accounts.reduce((sum, { balance }) => sum + balance, 0)).toBe(OPENING_BALANCE * ACCOUNTS.length);
  expect(Object.fromEntries(accounts.map(({ id, balance }) => [id, balance]))).toEqual(expected);
  expect(transfers.map(({ number }) => number)).toEqual(transfers.map((_, index) => index + 1));
  return transfers;
}

/**
 * Declares the test in which `processes` workers move money while each is killed `kills` times. `newUrl` gives an empty
 * database. A MongoDB server keeps a dead client's transaction for `transactionLifetimeLimitSeconds`, so lower that.
 */
export function testKills({ newUrl, processes, kills = 3 }) {
  test(`the sum never changes while ${processes} process(es) move money and are killed`, async () => {
    const url = await newUrl();
    await using(url, (store) =>
      store.load({ Account: ACCOUNTS.map((id) => ({ id, balance: OPENING_BALANCE })) }),
    );
    const acknowledged = [];

    async function workAndDie() {
      const worker = await startWorker(url);
      onTestFinished(() => worker.kill());
      worker.onMessage(({ transferred }) => acknowledged.push(transferred));
      worker.send({ accounts: ACCOUNTS });
      for (let count = 0; count < 8; count++) await worker.nextMessage();
      await sleep(Math.random() * 20);
      expect(await worker.kill()).toBe('SIGKILL');
    }

    for (let round = 0; round < kills; round++) {
      await Promise.all(Array.from({ length: processes }, workAndDie));
      const stored = new Set((await using(url, checkBooks)).map(({ id }) => id));
      expect(acknowledged.filter((id) => !stored.has(id))).toEqual([]);
    }
    expect(acknowledged.length).toBeGreaterThanOrEqual(8 * processes * kills);
  });
}
