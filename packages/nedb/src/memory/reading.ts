import { allOf, compileCondition, type Link, type Predicate, someValue } from 'omnischema/conditions';
import { cached } from 'omnischema/fields';
import {
  type Aggregation,
  type Group,
  groupRows,
  type Id,
  type Joiner,
  type Path,
  type Row,
  RowOrder,
  type Table,
  type TreeCondition,
  type TreeFilter,
  type TreeQuery,
  valuesAt,
} from 'omnischema/store';
import type { Changes, Originals } from './changes.js';
import type { RowSet } from './row-set.js';
import { copyValue } from './values.js';

const BATCH_SIZE = 1000;

/** Answers queries from the tables as they are, less another's uncommitted changes. Each answer is made in one go. */
export abstract class Reader {
  /** What another writer has changed, and this reader must not see yet. */
  protected uncommitted: Changes | undefined;

  protected abstract readonly rowsOf: (table: Table) => RowSet;

  async find(table: Table, query: TreeQuery): Promise<Row[]> {
    return copyValue(this.#ordered(table, query));
  }

  /** A write puts a new row in place and never changes one, so the rows stay as they were when the stream began. */
  async *stream(table: Table, query: TreeQuery): AsyncGenerator<Row[]> {
    const rows = this.#ordered(table, query);
    for (let start = 0; start < rows.length; start += BATCH_SIZE)
      yield copyValue(rows.slice(start, start + BATCH_SIZE));
  }

  async count(table: Table, filter: TreeFilter): Promise<number> {
    const rows = this.rowsOf(table);
    return filter.conditions.length === 0 && !this.#originalsOf(rows)
      ? rows.size
      : this.#matching(table, filter).length;
  }

  async aggregate(table: Table, aggregation: Aggregation): Promise<Group[]> {
    return groupRows(this.#matching(table, aggregation), aggregation, this.#joiner);
  }

  async findMentions(table: Table, fields: readonly string[], id: Id, limit?: number): Promise<Row[]> {
    const rows = this.rowsOf(table);
    return copyValue(this.#asCommitted(rows, rows.mentioning(fields, id)).slice(0, limit));
  }

  #originalsOf(rows: RowSet): Originals | undefined {
    return this.uncommitted?.originals.get(rows);
  }

  #ordered(table: Table, query: TreeQuery): Row[] {
    const { conditions, sort, after, offset = 0, limit = Infinity } = query;
    const rows = this.rowsOf(table);
    const candidates = rows.candidates(conditions);
    const fits = this.#test(conditions);
    const end = offset + limit;
    // Walking an order passes about `end * rows.size / candidates.size` rows.
    const isWalkShorter = end * rows.size < candidates.size ** 2;
    const ordered = isWalkShorter && !this.#originalsOf(rows) ? rows.inOrder(sort) : undefined;
    if (ordered) return ordered.take(end, fits, after).slice(offset);
    const matching = this.#asCommitted(rows, candidates.list()).filter((row) => fits(row));
    return new RowOrder(sort, this.#joiner).sorted(matching, after).slice(offset, end);
  }

  #matching(table: Table, { conditions }: TreeFilter): Row[] {
    return this.#ordered(table, { conditions, sort: [] });
  }

  #asCommitted(rows: RowSet, found: Row[]): Row[] {
    const originals = this.#originalsOf(rows);
    if (!originals) return found;
    return found
      .filter(({ id }) => !originals.has(id))
      .concat([...originals.values()].filter((row) => row !== undefined));
  }

  #test(conditions: readonly TreeCondition[]): Predicate {
    return compileCondition(allOf(conditions), (link) =>
      link.operator === 'refersTo' ? this.#refersTo(link) : this.#referredBy(link),
    );
  }

  readonly #joiner: Joiner = ({ table, conditions }) => {
    const rows = this.rowsOf(table);
    const originals = this.#originalsOf(rows);
    const fits = this.#test(conditions);
    const found = new Map<Id, Row | null>();
    const look = (id: Id): Row | null => {
      const row = originals?.has(id) ? originals.get(id) : rows.get(id);
      return row && fits(row) ? row : null;
    };
    return (id) => cached(found, id, () => look(id)) ?? undefined;
  };

  #refersTo({ path, target, condition }: Link<Path, Table>): Predicate {
    const find = this.#joiner({ path, table: target, conditions: [condition] });
    const isFound: Predicate = (id) => find(id as Id) !== undefined;
    return (row) => someValue(row, path.keys, isFound);
  }

  #referredBy({ path, target, condition }: Link<Path, Table>): Predicate {
    const rows = this.rowsOf(target);
    if (this.#originalsOf(rows)) {
      // The index shows the uncommitted rows.
      const ids = new Set(
        this.#matching(target, { conditions: [condition] }).flatMap((row) => valuesAt(row, path)),
      );
      return (row) => ids.has((row as Row).id);
    }
    const fits = this.#test([condition]);
    const verdicts = new Map<unknown, boolean>();
    return (row) => cached(verdicts, row, () => rows.holding(path, (row as Row).id).some(fits));
  }
}
