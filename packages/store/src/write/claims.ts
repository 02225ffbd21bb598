import { createHash } from 'node:crypto';
import { isPlainObject } from 'omnischema';
import type { Context } from '../context.js';
import { refuse } from '../support/refusals.js';

/** Drivers store this name. It is the same however the scope was written, where a record stands for its id. */
function counterName({ scope }: Context, key: string): string {
  const parts = scope.map(([name, value]) => JSON.stringify([name, isPlainObject(value) ? value.id : value]));
  const text = JSON.stringify([[...new Set(parts)].sort(), key]);
  return `claim:${createHash('sha256').update(text).digest('hex')}`;
}

/** A claim is a counter, which is locked and rolled back with the transaction. It holds its time, so old ones can be found. */
export function claim(context: Context, key: unknown): Promise<boolean> {
  if (typeof key !== 'string' || key === '')
    refuse(['key'], 'type', 'Give a key, such as the id of a request.');
  const { transactions } = context.engine;
  const name = counterName(context, key);
  return transactions.write(undefined, async () => {
    const attempt = transactions.frame?.attempt;
    if (!attempt) throw new Error('claim needs a transaction. Call it inside one, or in afterWrite.');
    if ((await attempt.increment(name, 0)) > 0) return false;
    await attempt.increment(name, Math.ceil(Date.now() / 1000));
    return true;
  });
}
