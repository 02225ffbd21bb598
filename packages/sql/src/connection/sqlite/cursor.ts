import type { Client, Command, Outcome } from '../database.js';

let cursors = 0;

/**
 * Copies a query's rows to a temporary table, which SQLite spills to disk, and reads them from there. A statement that
 * stayed open would keep the handle from all others until the reader had finished.
 */
export async function* readThroughCopy(
  acquire: () => Promise<Client>,
  { text, values = [] }: Command,
  size: number,
): AsyncGenerator<unknown[][]> {
  const execute = async (command: Command): Promise<Outcome> => {
    const client = await acquire();
    return client.execute(command).finally(() => client.release());
  };
  const copy = `temp.omnischema_stream_${++cursors}`;
  await execute({ text: `CREATE TABLE ${copy} AS ${text}`, values });
  try {
    const select = `SELECT * FROM ${copy} WHERE _rowid_ > ? ORDER BY _rowid_ LIMIT ${size}`;
    for (let read = 0; ; read += size) {
      const { rows } = await execute({ text: select, values: [read], asCells: true });
      if (rows.length > 0) yield rows as unknown[][];
      if (rows.length < size) return;
    }
  } finally {
    // It fails if the store has been closed, which drops the table too.
    await execute({ text: `DROP TABLE ${copy}` }).catch(() => undefined);
  }
}
