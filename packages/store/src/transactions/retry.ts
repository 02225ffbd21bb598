import { setTimeout as sleep } from 'node:timers/promises';
import { ConflictError } from '../support/errors.js';

const MAX_ATTEMPTS = 200;
const LONGEST_PAUSE_MS = 200;

/** What an attempt gives when another writer came first. */
export const OVERTAKEN: unique symbol = Symbol('overtaken');
export type Overtaken = typeof OVERTAKEN;

/** Repeats `attempt` until it is not overtaken. `subject` names what the writers compete for. */
export async function retry<Result>(
  subject: string,
  attempt: () => Promise<Result | Overtaken>,
): Promise<Result> {
  for (let attempts = 1; attempts <= MAX_ATTEMPTS; attempts++) {
    const result = await attempt();
    if (result !== OVERTAKEN) return result;
    // Pauses of random length keep rival processes from colliding again.
    await sleep(Math.random() * Math.min(2 ** attempts, LONGEST_PAUSE_MS));
  }
  throw new ConflictError('version', `Other writers changed ${subject} ${MAX_ATTEMPTS} times in a row.`, {
    code: 'contended',
    params: {},
  });
}
