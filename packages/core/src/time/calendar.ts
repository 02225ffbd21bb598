export const HOUR = 3_600_000;
export const DAY = 86_400_000;

// Years 1 to 9999: what YYYY-MM-DD can write, and what date inputs and databases take.
const EARLIEST = -62_135_596_800_000;
const LATEST = 253_402_300_799_999;

export function isWritable(time: number): boolean {
  return time >= EARLIEST && time <= LATEST;
}

export function startOfDay(time: number): number {
  return Math.floor(time / DAY) * DAY;
}

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_BEFORE_1970 = 719_162;

/** UTC midnight of a day, or NaN if the calendar has no such day. Unlike `Date.UTC`, it never rolls over. */
export function calendarDay(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1)) return NaN;
  const leapDay = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  const dayOfYear = (DAYS_BEFORE_MONTH[month - 1] as number) + (month > 2 ? leapDay : 0) + day;
  if (dayOfYear > (DAYS_BEFORE_MONTH[month] as number) + (month > 1 ? leapDay : 0)) return NaN;
  const past = year - 1;
  const leapDays = Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400);
  return (past * 365 + leapDays + dayOfYear - 1 - DAYS_BEFORE_1970) * DAY;
}

/** Milliseconds since midnight, or NaN if no clock shows that time. */
export function clockTime(hour: number, minute: number, second: number, millisecond: number): number {
  return hour < 24 && minute < 60 && second < 60
    ? ((hour * 60 + minute) * 60 + second) * 1000 + millisecond
    : NaN;
}

/** The day whose first moment, by this machine's clock, is `date`; otherwise NaN. */
export function localMidnightDay(date: Date): number {
  const isMidnight = new Date(date).setHours(0, 0, 0, 0) === date.getTime();
  return isMidnight ? calendarDay(date.getFullYear(), date.getMonth() + 1, date.getDate()) : NaN;
}
