import { calendarDay, DAY } from './calendar.js';
import { daySpellingOf, wordsOf } from './day-names.js';
import { readIsoDay } from './iso.js';

/** Why a text has more than one reading. These are the params of an `ambiguous` issue. */
export type Doubt = { readonly cause: 'order' | 'year' | 'calendar' | 'offset' | 'gap' | 'zone' };

/** Milliseconds, NaN for unreadable text, or a doubt. */
export type Reading = number | Doubt;

// Digits without separators must begin with a likely year, and not end in one as "2012025" does.
const ISO_DAY =
  /^(?=\d{4}[-w]|(?:19|20)(?!\d(?:19|20)\d\d$))(\d{4})(-?)(?:(\d\d)\2(\d\d)|w(\d\d)\2([1-7])|(\d{3}))$/;
const FILLER =
  /^(?:st|nd|rd|th|er|o|of|the|de[ln]?|at|um|a|las|as|om|alle|ore|klo?|r|г|р|в|พศ|[年月日년월일])$/;
const BUDDHIST_ERA = 543;

/** True for YYYY-MM-DD with a year that no other calendar is in. */
export const isGregorianIsoDay = (text: string): boolean => /^(?:19|2[01]|0\d|99)\d\d-\d\d-\d\d$/.test(text);

/** From 0, for Sunday. */
const weekdayOf = (day: number): number => new Date(day).getUTCDay();

/** ISO 8601's days of the year and of the week: "2025-034", "2025-W06-1". */
function countedDay([, years, , , , week, weekday, dayOfYear]: RegExpExecArray): number {
  const year = Number(years);
  const newYear = calendarDay(year, 1, 1);
  // A week belongs to the year of its Thursday.
  const firstThursday = (11 - weekdayOf(newYear)) % 7;
  const inYear = newYear + DAY * (week ? firstThursday + (Number(week) - 1) * 7 : Number(dayOfYear) - 1);
  if (new Date(inYear).getUTCFullYear() !== year) return NaN;
  return week ? inYear + (Number(weekday) - 4) * DAY : inYear;
}

/** A year that the locale's own calendar could have produced is converted, or else doubted. */
function gregorianYear(year: number, locale = 'en'): number | undefined {
  const { calendar } = daySpellingOf(locale);
  if (calendar === 'buddhist') return year >= 2400 && year < 2800 ? year - BUDDHIST_ERA : year;
  // Runtimes disagree on the calendar of Arabic locales.
  if (/^(?:gregory|iso8601)$/.test(calendar) && !/^ar\b/i.test(locale)) return year;
  return year < 1700 || year > 2399 || /^(?:ethi|indian)/.test(calendar) ? undefined : year;
}

function readWords(words: readonly string[], locale: string | undefined): Reading {
  const { findMonth, first } = daySpellingOf(locale ?? 'en');
  const numbers = words.filter((word) => /^\d{1,4}$/.test(word));
  const name = words.find((word) => !/\d/.test(word));
  const namedMonth = name && findMonth(name);
  if (words.length !== 3 || numbers.length !== (namedMonth ? 2 : 3)) return NaN;

  const isYearFirst = numbers[0]?.length === 4;
  const yearText = (isYearFirst ? numbers.shift() : numbers.pop()) as string;
  if (yearText.length === 2) return { cause: 'year' };
  if (yearText.length !== 4) return NaN;
  const year = gregorianYear(Number(yearText), locale);
  if (year === undefined) return { cause: 'calendar' };
  const [one, other] = numbers.map(Number) as [number, number];
  if (namedMonth) return calendarDay(year, namedMonth, one);

  const monthFirst = calendarDay(year, one, other);
  const dayFirst = calendarDay(year, other, one);
  if (isYearFirst) return monthFirst;
  // A locale that puts the year first says nothing about a text that does not.
  if (locale !== undefined && first !== 'year') return first === 'month' ? monthFirst : dayFirst;
  if (Number.isNaN(monthFirst)) return dayFirst;
  return Number.isNaN(dayFirst) || dayFirst === monthFirst ? monthFirst : { cause: 'order' };
}

/** A day, in lower case, as people and programs write it: "17.05.1990", "thu, may 17, 1990", "1990-w20-4". */
export function readTypedDay(text: string, locale?: string): Reading {
  if (isGregorianIsoDay(text)) return readIsoDay(text);
  const iso = ISO_DAY.exec(text);
  if (iso && !iso[3]) return countedDay(iso);
  if (/^-|[+:]/.test(text)) return NaN;
  const words = iso
    ? ([iso[1], iso[3], iso[4]] as string[])
    : wordsOf(text).filter((word) => !FILLER.test(word));
  if (words.length !== 4) return readWords(words, locale);

  // A weekday stands at either end, and must be the right one.
  const { findWeekday } = daySpellingOf(locale ?? 'en');
  const weekday = findWeekday((/\d/.test(words[3] as string) ? words.shift() : words.pop()) as string);
  const day = weekday ? readWords(words, locale) : NaN;
  return typeof day === 'number' && weekdayOf(day) + 1 !== weekday ? NaN : day;
}
