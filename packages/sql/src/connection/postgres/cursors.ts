import type { Client, Command } from '../database.js';

const CURSOR = 'omnischema_stream';

/**
 * Cursors that outlive their transaction, so that a slow reader holds no lock and no snapshot. Each does hold a
 * connection, so they get at most half of the pool: the reader may need another to write.
 */
export class Cursors {
  readonly #acquire: () => Promise<Client>;
  readonly #most: number;
  readonly #held = new Set<Promise<Client>>();

  constructor(acquire: () => Promise<Client>, poolSize: number) {
    this.#acquire = acquire;
    this.#most = Math.floor(poolSize / 2);
  }

  open(select: Command, size: number): AsyncIterable<unknown[][]> | undefined {
    return this.#held.size < this.#most ? this.#batches(select, size) : undefined;
  }

  /** A reader that was abandoned would keep the pool from closing. */
  async closeAll(): Promise<void> {
    await Promise.all([...this.#held].map((connection) => this.#close(connection)));
  }

  async *#batches({ text, values = [] }: Command, size: number): AsyncGenerator<unknown[][]> {
    const connection = this.#acquire();
    this.#held.add(connection);
    try {
      const client = await connection;
      await client.execute({ text: `DECLARE ${CURSOR} NO SCROLL CURSOR WITH HOLD FOR ${text}`, values });
      for (;;) {
        if (!this.#held.has(connection)) throw new Error('The store is closed.');
        const { rows } = await client.execute({ text: `FETCH ${size} FROM ${CURSOR}`, asCells: true });
        if (rows.length > 0) yield rows as unknown[][];
        if (rows.length < size) return;
      }
    } finally {
      await this.#close(connection);
    }
  }

  async #close(connection: Promise<Client>): Promise<void> {
    if (!this.#held.delete(connection)) return;
    const client = await connection.catch(() => undefined);
    // It fails if the cursor was never declared, or has gone with its connection.
    await client?.script([`CLOSE ${CURSOR}`]).catch(() => undefined);
    client?.release();
  }
}
