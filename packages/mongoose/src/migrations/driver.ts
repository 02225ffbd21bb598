import type { Connection, mongo } from 'mongoose';
import { checkRecords, type MigrationDriver, type MigrationSession } from 'omnischema/migrations';
import { accessTo } from '../store/access.js';
import { connect } from '../store/connect.js';
import { checkRow } from '../store/limits.js';
import { Lease } from './lease.js';
import { readLedger, writeLedger } from '../store/ledger.js';
import { operationsFor, refuseFixedRules, refuseOccupied } from './operations.js';
import { rowsIn } from './rewrite.js';

/** @param lease Only a session that reads has none. */
function sessionOn(db: mongo.Db, lease: Lease | undefined): MigrationSession {
  const session: MigrationSession = {
    readLedger: () => readLedger(db),
    async writeLedger(text) {
      await lease?.renew();
      await writeLedger(db, text);
    },
    read: (table) => rowsIn(accessTo({ db }, table).collection, table),
    count: (table) => accessTo({ db }, table).collection.countDocuments(),
    async change(job) {
      const done = job.resumeFrom as number | undefined;
      if (done === undefined) {
        await refuseOccupied(db, job.plan);
        await refuseFixedRules(db, job.plan);
        await checkRecords(session, job, checkRow);
      }
      for (const [position, operation] of operationsFor(db, job, lease as Lease).entries()) {
        if (position < (done ?? 0)) continue;
        await job.checkpoint(position);
        await operation();
      }
    },
  };
  return session;
}

/**
 * Lets the functions of `omnischema/migrations` work on MongoDB, with or without a replica set. A run that is
 * interrupted is carried on by the next.
 *
 * @example
 * await applyMigrations(mongoMigrationDriver('mongodb://localhost/shop'));
 */
export function mongoMigrationDriver(target: string | Connection): MigrationDriver {
  return {
    async run(access, work) {
      const { db, close } = await connect(target);
      let lease: Lease | undefined;
      try {
        lease = access === 'write' ? await Lease.take(db) : undefined;
        return await work(sessionOn(db, lease));
      } finally {
        await lease?.release();
        await close();
      }
    },
  };
}
