// Two databases differ only in what Ada may not read. The API and the admin must answer her alike on both.
import { createRegistry } from 'omnischema';
import { createApp } from 'omnischema/http';
import { openNedbStore } from 'omnischema/nedb';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { defineFirm, fillFirm, seededPick } from '../../packages/testing/src/store/policies/twins.js';
import { ADMIN_REQUESTS, API_REQUESTS, interview } from './requests.js';

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 2) }, (_, index) => index + 1);

// Pages show times, and ETags digest them.
beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'], now: 1.8e12 }));
afterEach(() => void vi.useRealTimers());

/** Generated ids are random, and would reach the order of lists and the ETags. */
function countingIds() {
  let count = 0;
  return ({ action, next }) => {
    if (action === 'create' && next.id.length === 24) next.id = `new${++count}`;
  };
}

async function interviewTwins(requests, user, seed, rounds) {
  const firm = defineFirm(createRegistry().compile);
  const interviews = [];
  for (const secretSeed of [seed + 1000, seed + 2000]) {
    const store = await openNedbStore('nedb://memory', firm.schemas, {
      policies: firm.policies,
      beforeWrite: countingIds(),
    });
    onTestFinished(() => store.close());
    await fillFirm(store, firm, seed, secretSeed);
    const app = createApp({
      schemas: firm.schemas,
      store: () => (user ? store.as(user) : store),
      authorize: () => true,
    });
    interviews.push(await interview(app, requests, seededPick(seed), rounds));
  }
  return interviews;
}

describe.each([
  ['API', API_REQUESTS, 8, [200, 400, 403, 404]],
  ['admin', ADMIN_REQUESTS, 4, [200, 303, 404]],
])('the %s', (_, requests, rounds, statuses) => {
  test.each(SEEDS)('answers a user alike on both databases, with seed %i', async (seed) => {
    const [one, other] = await interviewTwins(requests, { id: 'ada' }, seed, rounds);
    expect(one.length).toBe(other.length);
    for (const [index, answer] of one.entries()) expect(answer).toEqual(other[index]);
    expect(one.map(({ status }) => status)).toEqual(expect.arrayContaining(statuses));
    expect(one.filter(({ status }) => status >= 500)).toEqual([]);
  });

  test('answers the system differently', async () => {
    const [one, other] = await interviewTwins(requests, undefined, 1, 1);
    expect(one.filter(({ body }, index) => body !== other[index]?.body).length).toBeGreaterThan(2);
  });
});
