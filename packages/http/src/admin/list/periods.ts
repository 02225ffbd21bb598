import dayjs, { type Dayjs } from 'dayjs';
import { getOwn } from 'omnischema';

/** The operator of a filter such as `due[period]=thisMonth`. It stays in the address, so a bookmark moves with time. */
export const PERIOD = 'period';

/** The first and last day, from today. */
type Span = (today: Dayjs) => readonly [first: Dayjs | undefined, last: Dayjs];

const spanning = (
  first: Dayjs,
  length: number,
  unit: 'day' | 'week' | 'month' | 'year',
): ReturnType<Span> => [first, first.add(length, unit).subtract(1, 'day')];
const weekOf = (day: Dayjs): Dayjs => day.subtract((day.day() + 6) % 7, 'day');
const quarterOf = (day: Dayjs): Dayjs => day.startOf('month').subtract(day.month() % 3, 'month');

const SPANS = {
  today: (today) => [today, today],
  yesterday: (today) => spanning(today.subtract(1, 'day'), 1, 'day'),
  thisWeek: (today) => spanning(weekOf(today), 1, 'week'),
  lastWeek: (today) => spanning(weekOf(today).subtract(1, 'week'), 1, 'week'),
  thisMonth: (today) => spanning(today.startOf('month'), 1, 'month'),
  lastMonth: (today) => spanning(today.startOf('month').subtract(1, 'month'), 1, 'month'),
  thisQuarter: (today) => spanning(quarterOf(today), 3, 'month'),
  lastQuarter: (today) => spanning(quarterOf(today).subtract(3, 'month'), 3, 'month'),
  thisYear: (today) => spanning(today.startOf('year'), 1, 'year'),
  lastYear: (today) => spanning(today.startOf('year').subtract(1, 'year'), 1, 'year'),
  last30Days: (today) => [today.subtract(29, 'day'), today],
  next30Days: (today) => spanning(today, 30, 'day'),
  past: (today) => [undefined, today.subtract(1, 'day')],
} satisfies Record<string, Span>;

export type Period = keyof typeof SPANS;
export const PERIODS = Object.keys(SPANS) as Period[];

export const isPeriod = (name: string): name is Period => getOwn(SPANS, name) !== undefined;

/** The day of an instant in a zone. It is held at noon of the process's own zone, where no change of the clocks can shift it. */
export function dayIn(timeZone = 'UTC', instant = new Date()): Dayjs {
  const parts = new Intl.DateTimeFormat('en', {
    timeZone,
    year: 'numeric',
    month: 'numeric',
    day: 'numeric',
  }).formatToParts(instant);
  const part = (type: string): number => Number(parts.find((one) => one.type === type)?.value);
  return dayjs(new Date(part('year'), part('month') - 1, part('day'), 12));
}

export const isDay = (text: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text));

export const spellDay = (day: Dayjs): string => day.format('YYYY-MM-DD');

/** A period as bounds in days, which the store reads as whole days in the query's zone. Weeks begin on Monday. */
export function boundsOf(period: Period, today: Dayjs): { gte?: string; lte: string } {
  const [first, last] = (SPANS[period] as Span)(today);
  return { ...(first && { gte: spellDay(first) }), lte: spellDay(last) };
}
