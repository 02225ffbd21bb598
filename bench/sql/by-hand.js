// The same work as a person would write it with Kysely: no validation, and only the conversions that are needed.
import { randomUUID } from 'node:crypto';
import Sqlite from 'better-sqlite3';
import { Kysely, PostgresDialect, SqliteDialect } from 'kysely';
import pg from 'pg';

const ROWS_AT_ONCE = 1000;

function sqliteDialect(file) {
  const database = new Sqlite(file);
  database.pragma('synchronous = FULL');
  return new SqliteDialect({ database });
}

export function openByHand(url) {
  const isSqlite = url.startsWith('sqlite:');
  const db = new Kysely({
    dialect: isSqlite
      ? sqliteDialect(url.slice('sqlite:'.length))
      : new PostgresDialect({ pool: new pg.Pool({ connectionString: url }) }),
  });
  const prefix = randomUUID().slice(-12);
  let serial = 0;

  // Ids rise, as the store's do: random ones would slow the index down.
  const toRow = (record) => ({
    ...record,
    id: prefix + (serial++).toString(16).padStart(12, '0'),
    active: isSqlite ? Number(record.active) : record.active,
    joined: record.joined.toISOString(),
    address: JSON.stringify(record.address),
  });

  function fromSqlite(row) {
    row.active = row.active === 1;
    row.joined = new Date(row.joined);
    row.address = JSON.parse(row.address);
    return row;
  }

  function fromPostgres(row) {
    row._version = Number(row._version);
    row.age = Number(row.age);
    row.balance = Number(row.balance);
    return row;
  }

  return {
    createMany: (records) =>
      db.transaction().execute(async (transaction) => {
        for (let start = 0; start < records.length; start += ROWS_AT_ONCE) {
          const rows = records.slice(start, start + ROWS_AT_ONCE).map(toRow);
          await transaction.insertInto('Customer').values(rows).execute();
        }
      }),
    async find() {
      const rows = await db.selectFrom('Customer').selectAll().orderBy('id').execute();
      return rows.map(isSqlite ? fromSqlite : fromPostgres);
    },
    close: () => db.destroy(),
  };
}
