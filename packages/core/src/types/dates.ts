import type { ScalarField } from '../fields/field.js';
import { Problem } from '../issues/problem.js';
import { DAY, isWritable, localMidnightDay, startOfDay } from '../time/calendar.js';
import {
  readIsoDay,
  readIsoOffset,
  readIsoTime,
  readIsoWallClock,
  writeIsoDay,
  writeIsoTime,
} from '../time/iso.js';
import { type Reading, readTypedTime, readTypedWallClock } from '../time/typed.js';
import { momentInZone, timeZoneOffset } from '../time/zones.js';
import type { Behaviour, Cast } from './behaviour.js';

const ambiguous = (field: ScalarField, cause: string): Problem => new Problem(field, 'ambiguous', { cause });
const wallClockAt = (moment: number, timeZone?: string): number => moment + timeZoneOffset(moment, timeZone);
const readIsoMoment = (text: string): number => readIsoWallClock(text) - readIsoOffset(text);
const isValidDate = (value: unknown): value is Date => value instanceof Date && isWritable(value.getTime());

/** Unreadable text is handed on unchanged, for strict parsing to refuse. */
function fromReading(field: ScalarField, reading: Reading, text: string): unknown {
  if (typeof reading === 'string') return ambiguous(field, reading);
  return Number.isNaN(reading) ? text : new Date(reading);
}

/** A cast to milliseconds, from a `Date` or from text. */
function castTime(field: ScalarField, name: string, read: (text: string) => number, fits = isWritable): Cast {
  const wrongType = new Problem(field, 'type', { expected: name });
  const wrongFormat = new Problem(field, 'format', { format: name });
  return (value: unknown) => {
    if (typeof value !== 'string' && !(value instanceof Date)) return wrongType;
    const time = typeof value === 'string' ? read(value) : value.getTime();
    if (fits(time)) return time;
    return typeof value !== 'string' && Number.isNaN(time) ? wrongType : wrongFormat;
  };
}

export const dateTime: Partial<Behaviour> = {
  gates: [],
  measure: 'time',
  cast: (field) => castTime(field, 'DateTime', readIsoMoment),
  finish: (time: number) => new Date(time),
  write: (date: Date) => date.toISOString(),
  reader:
    (field) =>
    (text, { locale, timeZone }) => {
      const moment = readIsoMoment(text.replace(' ', 'T'));
      if (!Number.isNaN(moment)) return new Date(moment);
      const reading = readTypedWallClock(text, locale);
      const isReadable = typeof reading === 'number' && !Number.isNaN(reading);
      if (!isReadable) return fromReading(field, reading, text);
      const zoned = momentInZone(reading, timeZone);
      return zoned === undefined ? ambiguous(field, 'gap') : new Date(zoned);
    },
};

/** The day of which `value` is the midnight: in UTC or here for a `Date`, at its own offset for text. */
function midnightDay(value: Date | string, moment: number): number {
  const wallClock = typeof value === 'string' && value.length > 10 ? readIsoWallClock(value) : moment;
  if (wallClock === startOfDay(wallClock)) return wallClock;
  return typeof value === 'string' ? NaN : localMidnightDay(value);
}

function castDay(field: ScalarField): Cast {
  const toMoment = castTime(field, 'Date', (text) =>
    text.length > 10 ? readIsoMoment(text) : readIsoDay(text),
  );
  return (value: Date | string, run, depth) => {
    const moment = toMoment(value as never, run, depth);
    if (typeof moment !== 'number') return moment;
    const day = midnightDay(value, moment);
    if (!Number.isNaN(day)) return day;
    const { convert, timeZone } = run.options;
    return convert && timeZone ? startOfDay(wallClockAt(moment, timeZone)) : ambiguous(field, 'zone');
  };
}

export const day: Partial<Behaviour> = {
  cast: castDay,
  write: writeIsoDay,
  reader:
    (field) =>
    (text, { locale, timeZone }) => {
      const looksLikeIsoDay =
        text.length === 10 && text[4] === '-' && text[7] === '-' && text.charCodeAt(0) < 128;
      if (looksLikeIsoDay || !Number.isNaN(readIsoMoment(text))) return text;
      const reading = readTypedWallClock(text, locale);
      if (typeof reading === 'string' || Number.isNaN(reading)) return fromReading(field, reading, text);
      return timeZone || reading === startOfDay(reading)
        ? new Date(startOfDay(reading))
        : ambiguous(field, 'zone');
    },
  fromDefault(value, { timeZone }) {
    const moment =
      typeof value === 'string' ? readIsoMoment(value) : isValidDate(value) ? value.getTime() : NaN;
    const isOtherMoment = !Number.isNaN(moment) && Number.isNaN(midnightDay(value as Date | string, moment));
    return isOtherMoment ? new Date(startOfDay(wallClockAt(moment, timeZone))) : value;
  },
};

const isTimeOfDay = (time: number): boolean => time >= 0 && time < DAY;

export const time: Partial<Behaviour> = {
  cast: (field) => castTime(field, 'Time', readIsoTime, isTimeOfDay),
  write: writeIsoTime,
  reader: (field) => (text) => fromReading(field, readTypedTime(text), text),
  fromDefault(value, { timeZone }) {
    if (!isValidDate(value) || isTimeOfDay(value.getTime())) return value;
    const wallClock = wallClockAt(value.getTime(), timeZone);
    return new Date(wallClock - startOfDay(wallClock));
  },
};
