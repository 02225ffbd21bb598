import { memoiseByText } from '../support/objects.js';
import { calendarDay, DAY, startOfDay } from '../time/calendar.js';
import { timeZoneOffset, wallClockAt } from '../time/zones.js';
import { refuseArgument } from './refusal.js';

export const PERIODS = ['day', 'week', 'month', 'quarter', 'year'] as const;
export type Period = (typeof PERIODS)[number];

const MONTHS = { month: 1, quarter: 3, year: 12 };
/** 1 January 1970 was a Thursday. */
const DAYS_SINCE_MONDAY = 3;

/** The first day, as its midnight in UTC, of the period in which a moment falls in a zone. Weeks begin on Monday. */
export function startOfPeriod(moment: number, period: Period, timeZone?: string): number {
  const day = startOfDay(wallClockAt(moment, timeZone));
  if (period === 'day') return day;
  if (period === 'week') return day - ((((day / DAY + DAYS_SINCE_MONDAY) % 7) + 7) % 7) * DAY;
  const date = new Date(day);
  const month = date.getUTCMonth();
  return calendarDay(date.getUTCFullYear(), month - (month % MONTHS[period]) + 1, 1);
}

/** The moment at which a day begins in a zone, even where the clocks skip its midnight or show it twice. */
export function firstMomentOf(day: number, timeZone?: string): number {
  const candidates = [day - DAY, day + DAY].map((probe) => day - timeZoneOffset(probe, timeZone));
  return Math.min(...candidates.filter((moment) => wallClockAt(moment, timeZone) >= day));
}

/**
 * `Intl` takes a name in any case, and aliases such as PST that databases read otherwise. But for a place it may answer
 * with an older name, which they may lack.
 */
const spellingOf = /* @__PURE__ */ memoiseByText((timeZone) => {
  const known = new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  return known.toLowerCase() === timeZone.toLowerCase() || !timeZone.includes('/') ? known : timeZone;
});

/** A zone's name, or `undefined`. It throws `ValidationError` for any other value. */
export function readTimeZone(timeZone: unknown): string | undefined {
  if (timeZone === undefined) return undefined;
  try {
    if (typeof timeZone === 'string') return spellingOf(timeZone);
  } catch {
    // Refused below.
  }
  return refuseArgument(['timeZone'], 'type', '"timeZone" is a name such as "Europe/Berlin".');
}
