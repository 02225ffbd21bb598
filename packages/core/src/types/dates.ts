import { Problem, type Subject } from '../issues/problem.js';
import type { ParseOptions } from '../runtime/options.js';
import type { Cast } from '../runtime/scalar.js';
import { DAY, isWritable, localMidnightDay, startOfDay } from '../time/calendar.js';
import { type DayjsLike, dayjsDay, dayjsMoment, dayjsTime, isDayjs } from '../time/dayjs.js';
import { readIsoDay, readIsoMoment, readIsoTime, readIsoWallClock } from '../time/iso.js';
import { wallClockAt } from '../time/zones.js';

const momentOf = (value: unknown): number => (value instanceof Date && isWritable(+value) ? +value : NaN);

/** A cast to milliseconds, from a `Date`, from text or from a Day.js object. */
function millisecondsCast(
  field: Subject,
  name: string,
  read: (text: string) => number,
  readDayjs: (value: DayjsLike) => number,
  fits = isWritable,
): Cast {
  const wrongType = new Problem(field, 'type', { expected: name });
  const wrongFormat = new Problem(field, 'format', { format: name });
  return (value: unknown) => {
    const time =
      typeof value === 'string'
        ? read(value)
        : value instanceof Date
          ? value.getTime()
          : isDayjs(value)
            ? readDayjs(value)
            : NaN;
    if (fits(time)) return time;
    return typeof value !== 'string' && Number.isNaN(time) ? wrongType : wrongFormat;
  };
}

export const toDate = (time: number): Date => new Date(time);

export const dateTimeCast = (field: Subject): Cast =>
  millisecondsCast(field, 'DateTime', readIsoMoment, dayjsMoment);

/** The day of which `value` is the midnight: in UTC or here for a `Date`, at its own offset for text. */
function midnightDay(value: Date | string, moment: number): number {
  const wallClock = typeof value === 'string' && value.length > 10 ? readIsoWallClock(value) : moment;
  if (wallClock === startOfDay(wallClock)) return wallClock;
  return typeof value === 'string' ? NaN : localMidnightDay(value);
}

export function dayCast(field: Subject): Cast {
  const toMoment = millisecondsCast(
    field,
    'Date',
    (text) => (text.length > 10 ? readIsoMoment(text) : readIsoDay(text)),
    dayjsDay,
  );
  return (value: Date | string, run, depth) => {
    const moment = toMoment(value as never, run, depth);
    if (typeof moment !== 'number') return moment;
    const day = midnightDay(value, moment);
    if (!Number.isNaN(day)) return day;
    const { convert, timeZone } = run.options;
    return convert && timeZone
      ? startOfDay(wallClockAt(moment, timeZone))
      : new Problem(field, 'ambiguous', { cause: 'zone' });
  };
}

export function dayOfDefault(value: unknown, { timeZone }: ParseOptions): unknown {
  const moment = typeof value === 'string' ? readIsoMoment(value) : momentOf(value);
  const isOtherMoment = !Number.isNaN(moment) && Number.isNaN(midnightDay(value as Date | string, moment));
  return isOtherMoment ? new Date(startOfDay(wallClockAt(moment, timeZone))) : value;
}

const isTimeOfDay = (time: number): boolean => time >= 0 && time < DAY;

export const timeCast = (field: Subject): Cast =>
  millisecondsCast(field, 'Time', readIsoTime, dayjsTime, isTimeOfDay);

export function timeOfDefault(value: unknown, { timeZone }: ParseOptions): unknown {
  const moment = momentOf(value);
  if (Number.isNaN(moment) || isTimeOfDay(moment)) return value;
  const wallClock = wallClockAt(moment, timeZone);
  return new Date(wallClock - startOfDay(wallClock));
}
