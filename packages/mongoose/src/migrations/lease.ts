import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { mongo } from 'mongoose';
import { hasCode } from '../store/errors.js';
import { MIGRATIONS } from '../store/ledger.js';

const LIFETIME_MS = 30_000;
const RENEWAL_MS = 5000;
const POLL_MS = 200;

interface Lock {
  _id: string;
  owner: string;
  host: string;
  pid: number;
  /** By the server's clock. */
  renewedAt: Date;
}

/** Spares the wait for the lease of a run that was killed on this machine. */
function hasEnded({ host, pid }: Lock): boolean {
  try {
    // Signal 0 sends nothing. It only asks whether the process exists.
    return host === hostname() && !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** MongoDB has no lock that ends with its holder, so a run has one that lapses unless it is renewed. */
export class Lease {
  readonly #locks: mongo.Collection<Lock>;
  readonly #own = { _id: 'lock', owner: randomUUID() };
  #timer: NodeJS.Timeout | undefined;

  private constructor(db: mongo.Db) {
    this.#locks = db.collection<Lock>(MIGRATIONS);
  }

  /** Waits for the run that has it, however long that takes. */
  static async take(db: mongo.Db): Promise<Lease> {
    const lease = new Lease(db);
    while (!(await lease.#claim())) await sleep(POLL_MS);
    // A renewal that fails here fails again before the next write, where it can be reported.
    lease.#timer = setInterval(() => void lease.renew().catch(() => {}), RENEWAL_MS).unref();
    return lease;
  }

  /** To be awaited before each write. It throws if another run has taken over. */
  async renew(): Promise<void> {
    const { matchedCount } = await this.#locks.updateOne(this.#own, { $currentDate: { renewedAt: true } });
    if (matchedCount === 0)
      throw new Error('This run seemed to have ended, so another has taken over and carries on.');
  }

  async release(): Promise<void> {
    clearInterval(this.#timer);
    // If the server is out of reach, the lease lapses.
    await Promise.allSettled([this.#locks.deleteOne(this.#own)]);
  }

  async #claim(): Promise<boolean> {
    const held = await this.#locks.findOne({ _id: 'lock' });
    if (held) {
      const hasLapsed = { $expr: { $lt: [{ $add: ['$renewedAt', LIFETIME_MS] }, '$$NOW'] } };
      const filter = { _id: 'lock', owner: held.owner, ...(!hasEnded(held) && hasLapsed) };
      if ((await this.#locks.deleteOne(filter)).deletedCount === 0) return false;
    }
    const update = {
      $set: { host: hostname(), pid: process.pid },
      $currentDate: { renewedAt: true },
    } as const;
    return this.#locks.updateOne(this.#own, update, { upsert: true }).then(
      () => true,
      (error: unknown) => (hasCode(error, 'DuplicateKey') ? false : Promise.reject(error as Error)),
    );
  }
}
