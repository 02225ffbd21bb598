// How a SQLite column, which may hold anything, holds a field's values.
import type { Field } from 'omnischema';
import { type Storage, storageOf } from 'omnischema/store';
import type { SqlValue } from '../sql-text.js';
import { refuse } from '../tables/names.js';
import type { Adapter } from '../tables/table.js';
import { dateTextOf } from '../values/dates.js';
import type { CatalogColumn } from './catalog.js';
import type { Fit } from './postgres-columns.js';

const DATE_PATTERNS: Partial<Record<Storage, string>> = {
  moment: '%Y-%m-%dT%H:%M:%fZ',
  day: '%Y-%m-%d',
  time: '%H:%M:%f',
};

/** SQLite has no type for dates, so each program writes them in its own way. `db.sqlite.date` names it. */
const DATE_FORMATS = {
  iso: (text: string): SqlValue => text,
  sql: (text: string): SqlValue => text.replace('T', ' ').replace(/(?:\.000)?Z?$/, ''),
  seconds: (_: string, date: Date): SqlValue => Math.floor(date.getTime() / 1000),
  milliseconds: (_: string, date: Date): SqlValue => date.getTime(),
};

export type DateFormat = keyof typeof DATE_FORMATS;

function dateFormatOf({ db, label }: Field): DateFormat {
  const { date = 'iso' } = (db.sqlite ?? {}) as { date?: string };
  if (Object.hasOwn(DATE_FORMATS, date)) return date as DateFormat;
  return refuse(label, `"db.sqlite.date" is one of ${Object.keys(DATE_FORMATS).join(', ')}.`);
}

function dateAdapter(name: string, field: Field, storage: Storage): Adapter {
  const format = dateFormatOf(field);
  const pattern = `'${DATE_PATTERNS[storage]}'`;
  const perSecond = format === 'milliseconds' ? '1000.0' : '1';
  return {
    read(column) {
      const sql = column(name);
      return `CASE typeof(${sql}) WHEN 'text' THEN strftime(${pattern}, ${sql}) ELSE strftime(${pattern}, ${sql} / ${perSecond}, 'unixepoch') END`;
    },
    encode: (date) => DATE_FORMATS[format](dateTextOf(storage)?.write(date as Date) as string, date as Date),
  };
}

function adapterOf({ name, type }: CatalogColumn, field: Field, storage: Storage): Adapter | undefined {
  if (DATE_PATTERNS[storage]) return dateAdapter(name, field, storage);
  if (storage === 'json')
    return {
      read: (column) => `iif(NOT json_valid(${column(name)}), json_quote(${column(name)}), ${column(name)})`,
    };
  if (storage === 'boolean')
    return {
      read: (column) => `(lower(${column(name)}) NOT IN ('0', '0.0', 'false', 'f', 'no', 'n', 'off', ''))`,
    };
  if (storage !== 'text') return undefined;
  if (type === 'TEXT') return { read: (column) => `${column(name)} COLLATE BINARY` };
  return { read: (column) => `CAST(${column(name)} AS TEXT)`, ...(type !== 'BLOB' && { takes: () => true }) };
}

/** `undefined` if the column cannot hold the field. */
export function fitSqlite(column: CatalogColumn, field: Field): Fit | undefined {
  const storage = storageOf(field);
  const adapter = adapterOf(column, field, storage);
  // It would turn numbers into text.
  if (!adapter && column.type === 'TEXT') return undefined;
  return { storage, type: column.type, ...(adapter && { adapter }) };
}
