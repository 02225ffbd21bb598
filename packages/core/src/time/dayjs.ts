import { calendarDay, clockTime } from './calendar.js';

/** A Day.js object, known by its shape so that the core needs no copy of the library. */
export type DayjsLike = { toDate(): Date } & Record<
  'year' | 'month' | 'date' | 'hour' | 'minute' | 'second' | 'millisecond',
  () => number
>;

export function isDayjs(value: unknown): value is DayjsLike {
  const { toDate, year, millisecond } = Object(value) as Partial<DayjsLike>;
  return [toDate, year, millisecond].every((method) => typeof method === 'function');
}

export const dayjsMoment = (value: DayjsLike): number => value.toDate().getTime();

// A picker's value stands for the day or time that it shows, whichever zone it is in.

export const dayjsDay = (value: DayjsLike): number =>
  calendarDay(value.year(), value.month() + 1, value.date());

export const dayjsTime = (value: DayjsLike): number =>
  clockTime(value.hour(), value.minute(), value.second(), value.millisecond());
