import type { Batch, Row, Table } from 'omnischema/store';
import { mongoose } from '../peer.js';
import type { Link } from './connect.js';
import { type StoredDocument, toDocument } from './documents.js';
import type { Documents } from './filters.js';

/** A transaction must fit the server's cache and its minute. */
const MOST_IN_TRANSACTION = 10_000;
const CHUNK_SIZE = 5000;
/** One chunk is encoded while the server writes the others. */
const CHUNKS_UNDER_WAY = 3;

interface Chunk {
  readonly table: Table;
  readonly rows: readonly Row[];
}

function chunksOf({ table, rows }: Batch): Chunk[] {
  return Array.from({ length: Math.ceil(rows.length / CHUNK_SIZE) }, (_, index) => ({
    table,
    rows: rows.slice(index * CHUNK_SIZE, (index + 1) * CHUNK_SIZE),
  }));
}

const documentsOf = ({ table, rows }: Chunk): StoredDocument[] => rows.map((row) => toDocument(table, row));

/** After a failure, removes exactly the rows that the server said it had taken: others may have the same ids. */
async function insertOrUndo(
  collectionOf: (table: Table) => Documents,
  batches: readonly Batch[],
): Promise<void> {
  const waiting = batches.flatMap(chunksOf);
  const written: Chunk[] = [];
  const failures: unknown[] = [];

  async function work(): Promise<void> {
    for (let chunk = waiting.shift(); chunk && failures.length === 0; chunk = waiting.shift()) {
      try {
        await collectionOf(chunk.table).insertMany(documentsOf(chunk));
        written.push(chunk);
      } catch (error) {
        const taken = error instanceof mongoose.mongo.MongoBulkWriteError ? error.insertedCount : 0;
        written.push({ table: chunk.table, rows: chunk.rows.slice(0, taken) });
        failures.push(error);
      }
    }
  }

  await Promise.all(Array.from({ length: CHUNKS_UNDER_WAY }, work));
  if (failures.length === 0) return;
  for (const chunk of written.filter(({ rows }) => rows.length > 0))
    await collectionOf(chunk.table).deleteMany({ _id: { $in: documentsOf(chunk).map(({ _id }) => _id) } });
  throw failures[0];
}

/** Writes all rows or none: in a transaction where the server has them, and otherwise by undoing. */
export async function insertAll(
  { client, db, hasTransactions }: Link,
  batches: readonly Batch[],
): Promise<void> {
  const collectionOf = ({ name }: Table): Documents => db.collection(name);
  const count = batches.reduce((sum, { rows }) => sum + rows.length, 0);
  if (count === 1 || !hasTransactions || count > MOST_IN_TRANSACTION)
    return insertOrUndo(collectionOf, batches);
  const { writeConcern } = db;
  return client.withSession((session) =>
    session.withTransaction(
      async () => {
        for (const batch of batches)
          await collectionOf(batch.table).insertMany(documentsOf(batch), { session });
      },
      { writeConcern, readPreference: 'primary' },
    ),
  );
}
