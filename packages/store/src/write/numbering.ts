import { createHash } from 'node:crypto';
import { type DataRecord, getOwn, setOwn } from 'omnischema';
import { among, toStoredForm } from 'omnischema/conditions';
import { cached } from 'omnischema/fields';
import type { Condition } from '../driver.js';
import type { Source } from '../source.js';
import { type Sequence, sequencesOf } from '../tables/sequences.js';
import type { Table } from '../tables/tables.js';

/** A valid record that may still lack its numbers. */
export interface Unnumbered {
  readonly source: Source;
  readonly record: DataRecord;
}

/** The new records that draw on one counter. */
interface Series {
  readonly source: Source;
  readonly sequence: Sequence;
  readonly conditions: readonly Condition[];
  readonly waiting: DataRecord[];
  /** Numbering starts above this: the field's minimum, and the numbers that records bring themselves. */
  floor: number;
}

export const nameOf = ({ path }: Sequence): string => path.keys[0] as string;
export const firstNumberOf = ({ path }: Sequence): number =>
  Math.max(1, Math.ceil(Number(path.field.validation.min ?? 1)));
export const lacksNumber = (record: object, sequence: Sequence): boolean =>
  (getOwn(record, nameOf(sequence)) ?? null) === null;

/** What the names of a sequence's counters begin with, so that a migration can rename them. Drivers store these names. */
export function counterPrefix(table: string, field: string): string {
  return `sequence:${JSON.stringify([table, field])}`;
}

function counterName({ name }: Table, sequence: Sequence, owners: readonly unknown[]): string {
  const text = JSON.stringify(owners);
  const suffix = text.length > 64 ? createHash('sha256').update(text).digest('hex') : text;
  return counterPrefix(name, nameOf(sequence)) + suffix;
}

function seriesOf(records: readonly Unnumbered[]): Map<string, Series> {
  const all = new Map<string, Series>();
  for (const { source, record } of records) {
    for (const sequence of sequencesOf(source.schema.kindOf(record))) {
      const conditions = sequence.per.map((path) =>
        among(path, [toStoredForm(path.field, getOwn(record, path.keys[0] as string)) ?? null]),
      );
      const owners = conditions.map(({ values }) => values[0] ?? null);
      const series = cached(all, counterName(source.table, sequence, owners), () => ({
        source,
        sequence,
        conditions,
        waiting: [],
        floor: firstNumberOf(sequence) - 1,
      }));
      if (lacksNumber(record, sequence)) series.waiting.push(record);
      else series.floor = Math.max(series.floor, getOwn(record, nameOf(sequence)) as number);
    }
  }
  return all;
}

/** The highest number in use, or `counted` if that is higher. A load or another program may be ahead of the counter. */
async function highestNumber(
  { source, sequence, conditions, floor }: Series,
  counted: number,
): Promise<number> {
  const { path } = sequence;
  const [highest] = await source.engine.session.find(source.table, {
    conditions: [...conditions, { path, operator: 'gt', value: counted }],
    sort: [path, source.table.idPath]
      .slice(nameOf(sequence) === 'id' ? 1 : 0)
      .map((key) => ({ path: key, descending: true })),
    limit: 1,
  });
  return Math.max(floor, highest ? (getOwn(highest, nameOf(sequence)) as number) : counted);
}

/** Numbers the records in place. A dry run gives numbers that are free now, and leaves the counters alone. */
export async function assignNumbers(records: readonly Unnumbered[], isDryRun: boolean): Promise<void> {
  // In one order, so that two batches never wait for each other's counters.
  for (const [name, series] of [...seriesOf(records)].toSorted(([one], [other]) => (one < other ? -1 : 1))) {
    const { source, sequence, waiting } = series;
    if (waiting.length === 0) continue;
    const counters = isDryRun ? undefined : source.engine.transactions.frame?.attempt;
    const drawn = await counters?.drawNumbers(source.table, sequence.path, waiting.length);
    if (drawn) {
      for (const [index, record] of waiting.entries()) setOwn(record, nameOf(sequence), drawn[index]);
      continue;
    }
    const counted = counters ? (await counters.increment(name, waiting.length)) - waiting.length : 0;
    let last = await highestNumber(series, counted);
    if (last > counted) await counters?.increment(name, last - counted);
    for (const record of waiting) setOwn(record, nameOf(sequence), ++last);
  }
}
