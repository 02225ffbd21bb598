import type { DataRecord } from 'omnischema';
import { readId } from 'omnischema/conditions';
import type { AggregateOptions, FindOptions, Page } from '../contract.js';
import type { Query, Row } from '../driver.js';
import type { Source } from '../source.js';
import { refuse } from '../support/refusals.js';
import { planAggregate } from './aggregate.js';
import { namesIn, readCount } from './arguments.js';
import { readCursor, writeCursor } from './cursor.js';
import { readRowPage } from './pages.js';
import { populate, readPopulate } from './populate.js';
import { PopulateLoader } from './populate-loader.js';
import { readFilter, readQuery } from './query.js';
import { planWithin, Reachable } from './reach.js';
import { aggregateRows } from './row-by-row.js';
import { project, readSelect } from './select.js';

const DEFAULT_PAGE_SIZE = 100;
const FIRST_BATCH_SIZE = 1000;
/** Batches grow, since without an index on the sort an engine reads the whole table for each. */
const LARGEST_BATCH_SIZE = 16_000;

const FILTER = ['where', 'search', 'searchFields', 'convert', 'timeZone', 'deleted', 'canReach'];
const SHAPE = ['select', 'populate', 'populateLimit', 'populateSizeLimit'];
const QUERY = [...FILTER, 'sort', 'collate', 'limit', 'offset', ...SHAPE];

export const READING_OPTIONS = {
  get: [...SHAPE, 'deleted', 'canReach'],
  find: QUERY,
  findOne: QUERY,
  page: [...QUERY, 'after'],
  stream: QUERY,
  // So that one query gives both a page and its total.
  count: [...QUERY, 'after'],
  aggregate: [...FILTER, 'by', 'values', 'limit'],
};

type Method = keyof typeof READING_OPTIONS;

export interface ReadingOptions
  extends FindOptions<string>,
    Partial<Pick<AggregateOptions, 'by' | 'values'>> {
  readonly after?: string | undefined;
}

/** Checks a call's options, and runs it in the transaction that it belongs to, on the source that it reads. */
export type ReadingRunner = <Result>(
  method: Method,
  given: ReadingOptions | undefined,
  operation: (options: ReadingOptions, source: Source) => Promise<Result>,
) => Promise<Result>;

/** A query, which is `undefined` if nothing can match, and the way from its rows to the caller's records. */
interface Plan {
  readonly source: Source;
  readonly query: Query | undefined;
  readonly present: (rows: readonly Row[]) => Promise<Row[]>;
}

function planFind(records: Reachable, options: ReadingOptions): Plan {
  const { source } = records;
  const query = readQuery(records, options);
  const populated = namesIn('populate', options.populate);
  const projection = readSelect(records, options.select, populated);
  const links = readPopulate(records, projection ? [...populated, ...projection.populate] : options.populate);
  let loader = new PopulateLoader(options);

  async function present(rows: readonly Row[]): Promise<Row[]> {
    const found = rows.map((row) => source.present(row));
    if (links.length > 0) {
      await populate(source, found, links, loader);
      // A stream's limits are for each batch.
      loader = new PopulateLoader(options);
    }
    return projection ? (project(found, projection.shape) as Row[]) : found;
  }
  if (!query || !projection) return { source, query, present };
  const sorted = query.sort.map(({ via, path }) => (via?.[0]?.path ?? path).keys[0] as string);
  const needed = new Set([...projection.shape.keys(), ...sorted]);
  const fields = source.table.fields.map(({ name }) => name).filter((name) => needed.has(name));
  return { source, query: { ...query, fields }, present };
}

async function findRecords({ source: { engine, table }, query, present }: Plan): Promise<Row[]> {
  return query ? present(await engine.session.find(table, query)) : [];
}

/** The rows of a query, a page after another. Each step reads in the transaction of its caller. */
async function* pagesOf({ engine, table }: Source, query: Query): AsyncGenerator<Row[]> {
  let { offset, after, limit: wanted = Infinity } = query;
  for (let size = FIRST_BATCH_SIZE; wanted > 0; size = Math.min(size * 2, LARGEST_BATCH_SIZE)) {
    const { rows, next } = await readRowPage(
      engine.session,
      table,
      { ...query, offset, after },
      Math.min(size, wanted),
    );
    [offset, after, wanted] = [undefined, next, next ? wanted - rows.length : 0];
    yield rows;
  }
}

function batchesOf({ source, query }: Plan): AsyncIterator<Row[]> | undefined {
  if (!query) return undefined;
  const { driver, transactions } = source.engine;
  const native = transactions.frame ? undefined : driver.stream?.(source.table, query);
  return (native ?? pagesOf(source, query))[Symbol.asyncIterator]();
}

export interface Reading {
  get(id: unknown, options?: ReadingOptions): Promise<Row | null>;
  find(options?: ReadingOptions): Promise<Row[]>;
  findOne(options?: ReadingOptions): Promise<Row | null>;
  page(options?: ReadingOptions): Promise<Page<Row>>;
  stream(options?: ReadingOptions): AsyncIterable<Row>;
  count(options?: ReadingOptions): Promise<number>;
  aggregate(options?: ReadingOptions): Promise<DataRecord[]>;
}

/** The methods of a collection that only read. */
export function createReading(run: ReadingRunner): Reading {
  function read<Planned, Result>(
    method: Method,
    given: ReadingOptions | undefined,
    plan: (records: Reachable, options: ReadingOptions) => Planned,
    execute: (planned: Planned, source: Source, options: ReadingOptions) => Promise<Result>,
  ): Promise<Result> {
    return run(method, given, async (options, source) => {
      const { canReach } = options;
      const planned =
        canReach === undefined
          ? plan(new Reachable(source), options)
          : await planWithin(source, canReach, (records) => plan(records, options));
      return source.engine.transactions.read(() => execute(planned, source, options));
    });
  }

  return {
    get: (wanted, given) =>
      read('get', given, planFind, async ({ present }, source) => {
        const id = readId(source.schema, wanted);
        return (await present(id === undefined ? [] : await source.rowsWithId(id)))[0] ?? null;
      }),

    find: (given) => read('find', given, planFind, findRecords),

    findOne: (given) =>
      read('findOne', given, planFind, async ({ query, ...plan }) => {
        const [record] = await findRecords({ ...plan, query: query && { ...query, limit: 1 } });
        return record ?? null;
      }),

    page: (given) =>
      read('page', given, planFind, async ({ query, present }, { engine, table }, options) => {
        const size = readCount('limit', options.limit) ?? DEFAULT_PAGE_SIZE;
        if (size === 0) refuse(['limit'], 'min', 'A page has at least one record.');
        if (!query) return { items: [], next: undefined };
        const after = options.after === undefined ? undefined : readCursor(table, query.sort, options.after);
        // The cursor lies beyond the offset already.
        const offset = after ? undefined : query.offset;
        const { rows, next } = await readRowPage(engine.session, table, { ...query, after, offset }, size);
        return { items: await present(rows), next: next && writeCursor(table, query.sort, next) };
      }),

    async *stream(given) {
      const [plan, batches] = await read(
        'stream',
        given,
        planFind,
        async (planned) => [planned, batchesOf(planned)] as const,
      );
      if (!batches) return;
      const nextBatch = async (): Promise<Row[] | undefined> => {
        const step = await batches.next();
        return step.done ? undefined : plan.present(step.value);
      };
      try {
        for (;;) {
          const records = await run('stream', undefined, () =>
            plan.source.engine.transactions.read(nextBatch),
          );
          if (!records) return;
          yield* records;
        }
      } finally {
        await batches.return?.();
      }
    },

    count: (given) =>
      read('count', given, readFilter, async (filter, { engine, table }) =>
        filter ? engine.session.count(table, filter) : 0,
      ),

    aggregate: (given) =>
      read(
        'aggregate',
        given,
        planAggregate,
        async ({ aggregation, present }, { engine: { session }, table }) =>
          present(
            await (session.aggregate?.(table, aggregation) ?? aggregateRows(session, table, aggregation)),
          ),
      ),
  };
}
