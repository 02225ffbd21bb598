import { isPlainObject, ValidationError } from 'omnischema';
import type { Selection, WriteOptions } from '../contract.js';
import type { Filter, Id, Row } from '../driver.js';
import { readFilter } from '../query/query.js';
import { scan } from '../query/scan.js';
import type { Source } from '../source.js';
import { refuse } from '../support/refusals.js';
import { removeRows } from './remove.js';
import { updateRow } from './update.js';

const SELECTION_KEYS = ['where', 'search', 'searchFields', 'convert', 'timeZone'];

/** A slip here would write to every record, so `where` is never optional and no other key is passed over. */
function readSelection(source: Source, selection: Selection): Filter | undefined {
  const advice = 'Select the records with { where }. For all of them, give { where: {} }.';
  if (!isPlainObject(selection)) refuse([], 'type', advice);
  const stray = Object.keys(selection).find((key) => !SELECTION_KEYS.includes(key));
  if (stray !== undefined) refuse([stray], 'unknown', advice);
  if (selection.where === undefined) refuse(['where'], 'required', advice);
  // `find` passes over a bound that is undefined. Here that would widen the selection.
  return readFilter(source, selection, { skipsUndefined: false });
}

async function collect<Item>(
  source: Source,
  filter: Filter | undefined,
  itemOf: (row: Row) => Item,
): Promise<Item[]> {
  const items: Item[] = [];
  if (!filter) return items;
  for await (const rows of scan(source.engine.session, source.table, filter))
    for (const row of rows) items.push(itemOf(row));
  return items;
}

/** Says in each issue which record it is about. */
function naming(recordId: Id, error: unknown): unknown {
  if (!(error instanceof ValidationError)) return error;
  return new ValidationError(
    error.issues.map((issue) => ({ ...issue, params: { ...issue.params, recordId } })),
  );
}

export function updateMany(
  source: Source,
  selection: Selection,
  patch: unknown,
  options: WriteOptions,
): Promise<number> {
  const { engine } = source;
  const filter = readSelection(source, selection);
  // Each record is read again as it is written, so without hooks a busy table need not hold still for a snapshot.
  const isolation = engine.options.beforeWrite || engine.options.afterWrite ? 'snapshot' : 'committed';
  return engine.transactions.write({ feature: 'updateMany', isolation }, async () => {
    let count = 0;
    for (const id of await collect(source, filter, (row) => row.id)) {
      try {
        if (await updateRow(source, { id, filter }, patch, options)) count++;
      } catch (error) {
        throw naming(id, error);
      }
    }
    return count;
  });
}

export function removeMany(source: Source, selection: Selection, options: WriteOptions): Promise<number> {
  const filter = readSelection(source, selection);
  return source.engine.transactions.write({ feature: 'removeMany', isolation: 'snapshot' }, async () => {
    const rows = await collect(source, filter, (row) => row);
    if (rows.length > 0) await removeRows(source, rows, 'remove', options);
    return rows.length;
  });
}
