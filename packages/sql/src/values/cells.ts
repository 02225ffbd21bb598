import type { Field } from 'omnischema';
import type { Storage } from 'omnischema/store';
import type { SqlDialect, SqlValue } from '../sql-text.js';
import { dateTextOf } from './dates.js';
import { fromJson, toJson } from './json.js';

export type Encoder = (value: unknown) => SqlValue;
export type Decoder = (cell: unknown) => unknown;

/** Turns a stored value, which is not null, into a parameter. */
export function encoderOf(field: Field | undefined, storage: Storage, dialect: SqlDialect): Encoder {
  if (storage === 'text') return String;
  if (storage === 'json') return (value) => JSON.stringify(toJson(field, value));
  if (storage === 'boolean' && dialect === 'sqlite') return Number;
  return (dateTextOf(storage)?.write as Encoder | undefined) ?? ((value) => value as SqlValue);
}

/** Turns a cell, which is not null, into its value. `undefined` if the driver has done so already. */
export function decoderOf(
  field: Field | undefined,
  storage: Storage,
  dialect: SqlDialect,
): Decoder | undefined {
  if (dialect === 'postgres') return storage === 'json' ? (cell) => fromJson(field, cell) : undefined;
  if (storage === 'json') return (cell) => fromJson(field, JSON.parse(cell as string));
  return storage === 'boolean' ? Boolean : (dateTextOf(storage)?.read as Decoder | undefined);
}
