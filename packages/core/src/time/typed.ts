import { memoiseByText } from '../support/objects.js';
import { tidyCode as westernDigits } from '../types/typed-text.js';
import { calendarDay, clockTime } from './calendar.js';
import { readIsoDay, readIsoTime } from './iso.js';

/** Milliseconds, NaN for unreadable text, or the reason why the text has more than one reading. */
export type Reading = number | 'order' | 'year';

const LONGEST_TEXT = 80;
const CLOCK =
  /(?<![\d:])(\d{1,2})(?::(\d\d)(?::(\d\d)(?:[.,](\d{1,3}))?)?|(?=\s?[ap]\.?m))(?:\s?([ap])\.?m\.?)?$/i;
const DAY_PART = /\d+|[\p{L}\p{M}]+/gu;
const FILLER = /^(?:st|nd|rd|th|of|de|at|um|г|年|月|日|년|월|일)$/;

const spellingOf = memoiseByText((locale) => {
  const parts = (month: number, style: 'numeric' | 'short' | 'long', language: string) =>
    new Intl.DateTimeFormat(language, { year: 'numeric', month: style, day: 'numeric', calendar: 'gregory' })
      // The middle of the month lies in the same month in every zone.
      .formatToParts(Date.UTC(2001, month, 15));
  const months = new Map<string, number>();
  for (let month = 0; month < 12; month++) {
    for (const language of ['en', locale]) {
      for (const { type, value } of [...parts(month, 'short', language), ...parts(month, 'long', language)]) {
        const name = type === 'month' && /[\p{L}\p{M}]+/u.exec(value)?.[0];
        if (name) months.set(name.toLowerCase(), month + 1);
      }
    }
  }
  const order = parts(0, 'numeric', locale).map(({ type }) => type);
  return { months, isMonthFirst: order.indexOf('month') < order.indexOf('day') };
});

/** A day as people write it: "1990-05-17", "17.05.1990", "May 17, 1990". */
export function readTypedDay(text: string, locale?: string): Reading {
  const isoDay = readIsoDay(text);
  if (!Number.isNaN(isoDay) || text.length > LONGEST_TEXT || text.includes(':')) return isoDay;
  const { months, isMonthFirst } = spellingOf(locale ?? 'en');
  const parts = (westernDigits(text).toLowerCase().match(DAY_PART) ?? []).filter(
    (part) => !FILLER.test(part),
  );
  const numbers = parts.filter((part) => /^\d{1,4}$/.test(part));
  const namedMonth = parts.map((part) => months.get(part)).find(Boolean);
  if (parts.length !== 3 || numbers.length !== (namedMonth ? 2 : 3)) return NaN;

  const isYearFirst = numbers[0]?.length === 4;
  const yearText = (isYearFirst ? numbers.shift() : numbers.pop()) as string;
  if (yearText.length !== 4) return yearText.length === 2 ? 'year' : NaN;
  const [year, first, second] = [yearText, ...numbers].map(Number) as [number, number, number];
  if (namedMonth) return calendarDay(year, namedMonth, first);

  const monthFirst = calendarDay(year, first, second);
  const dayFirst = calendarDay(year, second, first);
  if (isYearFirst) return monthFirst;
  if (locale !== undefined) return isMonthFirst ? monthFirst : dayFirst;
  if (Number.isNaN(monthFirst)) return dayFirst;
  return Number.isNaN(dayFirst) || dayFirst === monthFirst ? monthFirst : 'order';
}

function clockReading([, hours, minutes = '0', seconds = '0', fraction = '', half]: RegExpExecArray): number {
  let hour = Number(hours);
  if (half) hour = hour < 1 || hour > 12 ? NaN : (hour % 12) + (/p/i.test(half) ? 12 : 0);
  return clockTime(hour, Number(minutes), Number(seconds), Number(fraction.padEnd(3, '0')));
}

/** A time as people write it: "09:30", "9.30", "9:30 pm". */
export function readTypedTime(text: string): number {
  const isoTime = readIsoTime(text);
  if (!Number.isNaN(isoTime) || text.length > LONGEST_TEXT) return isoTime;
  const clock = CLOCK.exec(westernDigits(text).replace(/^(\d\d?)[.h](?=\d\d)/, '$1:'));
  return clock?.index === 0 ? clockReading(clock) : NaN;
}

/** A day and perhaps a time, without an offset, counted as if it were UTC. */
export function readTypedWallClock(text: string, locale?: string): Reading {
  const clock = text.length > LONGEST_TEXT ? null : CLOCK.exec(text);
  const day = readTypedDay(clock ? text.slice(0, clock.index).replace(/[\sT,]+$/, '') : text, locale);
  return clock && typeof day === 'number' ? day + clockReading(clock) : day;
}
