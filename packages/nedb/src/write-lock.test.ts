import { AsyncResource } from 'node:async_hooks';
import { createRegistry } from 'omnischema';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openNedbStore } from './index.js';

test('a transaction that waits for a write outside it ends with an error, and the store goes on', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());
  const Note = createRegistry().compile({}, 'Note');
  const store = await openNedbStore('nedb://memory', Note);
  const notes = store.collection(Note);
  const createOutside = AsyncResource.bind(() => notes.create({}));
  const refusal = expect(store.transaction(createOutside)).rejects.toThrow('for over 30 seconds');
  await vi.advanceTimersByTimeAsync(30_000);
  await refusal;
  await notes.create({});
  expect([await notes.count(), vi.getTimerCount()]).toEqual([1, 0]);
});
