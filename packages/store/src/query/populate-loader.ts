import { among } from 'omnischema/conditions';
import type { GetOptions } from '../contract.js';
import type { Condition, Id, Row } from '../driver.js';
import type { Source } from '../source.js';
import { refuse } from '../support/refusals.js';
import { readCount } from './arguments.js';
import { scan } from './scan.js';

const FIRST_PAGE_SIZE = 100;
const LARGEST_PAGE_SIZE = 1000;
const SCALAR_SIZE = 4;

/** About the length of its JSON, found without writing that out. */
function sizeOf(value: unknown): number {
  if (typeof value === 'string') return value.length;
  if (typeof value !== 'object' || value === null) return SCALAR_SIZE;
  let size = 0;
  if (Array.isArray(value)) for (const item of value) size += 1 + sizeOf(item);
  else for (const [key, member] of Object.entries(value)) size += key.length + sizeOf(member);
  return size;
}

/** Loads the records that one query populates, within its limits. With no limit on their size, a load is one query. */
export class PopulateLoader {
  readonly #maxCount: number;
  readonly #maxSize: number;
  #count = 0;
  #size = 0;
  #largest = 0;

  constructor({ populateLimit, populateSizeLimit }: GetOptions<string>) {
    this.#maxCount = readCount('populateLimit', populateLimit) ?? Infinity;
    this.#maxSize = readCount('populateSizeLimit', populateSizeLimit) ?? Infinity;
  }

  async withIds(target: Source, ids: readonly Id[]): Promise<Row[]> {
    const { engine, table } = target;
    this.#addCount(ids.length);
    const pages: Row[][] = [];
    for (let start = 0; start < ids.length; ) {
      const part = ids.slice(start, (start += this.#pageSize(start === 0)));
      const conditions = [among(table.idPath, part), ...target.conditions];
      pages.push(this.#admit(target, await engine.session.find(table, { conditions, sort: [] })));
    }
    return pages.flat();
  }

  /** In the order of their ids. */
  async matching(target: Source, condition: Condition): Promise<Row[]> {
    const { engine, table } = target;
    const conditions = [condition, ...target.conditions];
    const room = Math.max(this.#maxCount - this.#count, 0);
    if (room < Infinity) {
      // Unlike a count, looking for one row past the limit stops there, however many there are.
      const beyond = await engine.session.find(table, { conditions, sort: [], offset: room, limit: 1 });
      if (beyond.length > 0) this.#addCount(room + 1);
    }
    const pages: Row[][] = [];
    for await (const rows of scan(engine.session, table, { conditions }, (page) =>
      this.#pageSize(page === 0),
    )) {
      this.#addCount(rows.length);
      pages.push(this.#admit(target, rows));
    }
    return pages.flat();
  }

  /** As many as there is room for if they are like the largest so far, and one to exceed it. */
  #pageSize(isFirst: boolean): number {
    if (this.#maxSize === Infinity) return Infinity;
    const fitting = Math.floor(Math.max(this.#maxSize - this.#size, 0) / (this.#largest || 1));
    return Math.min(fitting + 1, isFirst ? FIRST_PAGE_SIZE : LARGEST_PAGE_SIZE);
  }

  #addCount(records: number): void {
    this.#count += records;
    if (this.#count <= this.#maxCount) return;
    refuse(['populate'], 'limit', `More than ${this.#maxCount} records would be populated. Ask for fewer.`);
  }

  #admit(target: Source, rows: readonly Row[]): Row[] {
    // Measuring the rows would tell the size of what the caller may not read.
    const records = rows.map((row) => target.present(row));
    for (const size of this.#maxSize < Infinity ? records.map(sizeOf) : []) {
      this.#size += size;
      this.#largest = Math.max(this.#largest, size);
    }
    if (this.#size <= this.#maxSize) return records;
    const message = `The populated records would come to over ${this.#maxSize} characters. Ask for fewer.`;
    return refuse(['populate'], 'limit', message);
  }
}
