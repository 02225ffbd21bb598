import { cached } from 'omnischema/fields';
import type { Id, Row } from 'omnischema/store';
import type { RowSet } from './row-set.js';

/** Rows by id as they were. `undefined` stands for one that was not there. */
export type Originals = ReadonlyMap<Id, Row | undefined>;

/**
 * What the one writer has changed and not yet committed. It changes the rows in place, so the indexes check and serve
 * it as they are, and other readers are given the originals.
 */
export class Changes {
  readonly originals = new Map<RowSet, Map<Id, Row | undefined>>();
  readonly #log: { rows: RowSet; id: Id; before: Row | undefined }[] = [];

  /** A point to which `undo` can return. */
  get mark(): number {
    return this.#log.length;
  }

  set(rows: RowSet, id: Id, row: Row | undefined): void {
    const before = rows.get(id);
    const originals = cached(this.originals, rows, () => new Map());
    if (!originals.has(id)) originals.set(id, before);
    this.#log.push({ rows, id, before });
    rows.set(id, row);
  }

  undo(mark = 0): void {
    for (const { rows, id, before } of this.#log.splice(mark).toReversed()) rows.set(id, before);
  }
}
