// What the store's queries need and SQLite lacks. No table depends on these, so other programs can write to the file.
import { createHash } from 'node:crypto';
import type Sqlite from 'better-sqlite3';
import { DecimalSum, foldText, type Period, startOfPeriod } from 'omnischema/conditions';
import { DATE_TEXTS } from './dates.js';

/** SQLite's own `lower` knows only A to Z. */
export const UNICODE_LOWER = 'omnischema_lower';
export const FOLD = 'omnischema_fold';
export const DIGITS = 'omnischema_digits';
export const START_OF_PERIOD = 'omnischema_start_of_period';
export const EXACT_SUM = 'omnischema_sum';
/** 48 bits of a text's hash, as a positive number. */
export const HASH = 'omnischema_hash';

export const isAscii = (value: unknown): boolean => !/\P{ASCII}/u.test(String(value));

const TEXT_FUNCTIONS: Record<string, (text: string) => unknown> = {
  [UNICODE_LOWER]: (text) => text.toLowerCase(),
  [FOLD]: foldText,
  [DIGITS]: (text) => text.replace(/\D/g, ''),
  [HASH]: (text) => createHash('sha256').update(text).digest().readUIntBE(0, 6) + 1,
};

function startOf(cell: unknown, unit: unknown, timeZone: unknown): string | null {
  if (typeof cell !== 'string') return null;
  const start = startOfPeriod(DATE_TEXTS.moment.read(cell).getTime(), unit as Period, timeZone as string);
  return DATE_TEXTS.day.write(new Date(start));
}

export function defineFunctions(handle: Sqlite.Database): void {
  const deterministic = true;
  for (const [name, convert] of Object.entries(TEXT_FUNCTIONS))
    handle.function(name, { deterministic }, (cell) => (typeof cell === 'string' ? convert(cell) : cell));
  handle.function(START_OF_PERIOD, { deterministic }, startOf);
  handle.aggregate<unknown>(EXACT_SUM, {
    deterministic,
    start: null,
    step: (total, cell) =>
      typeof cell === 'number' ? ((total as DecimalSum | null) ?? new DecimalSum()).add(cell) : total,
    result: (total) => (total as DecimalSum | null)?.toNumber() ?? null,
  });
}
