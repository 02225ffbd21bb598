import { calendarDay, clockTime } from './calendar.js';

// Readers give milliseconds, or NaN for text that is not in their format.

function digitAt(text: string, index: number): number {
  const digit = text.charCodeAt(index) - 48;
  return digit >= 0 && digit <= 9 ? digit : NaN;
}

function pairAt(text: string, index: number): number {
  return digitAt(text, index) * 10 + digitAt(text, index + 1);
}

function leadingDay(text: string): number {
  if (text[4] !== '-' || text[7] !== '-') return NaN;
  return calendarDay(pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8));
}

/** `YYYY-MM-DD` */
export function readIsoDay(text: string): number {
  return text.length === 10 ? leadingDay(text) : NaN;
}

/** `HH:mm[:ss[.SSS]]`. Digits finer than a millisecond are cut, as `Date` cuts them. */
export function readIsoTime(text: string, start = 0, end = text.length): number {
  const length = end - start;
  const hasSeconds = length === 8 || (length > 9 && length <= 18 && text[start + 8] === '.');
  if (text[start + 2] !== ':' || !(hasSeconds ? text[start + 5] === ':' : length === 5)) return NaN;
  let millisecond = 0;
  for (let index = start + 9, weight = 100; index < end; index++, weight = Math.floor(weight / 10)) {
    millisecond += digitAt(text, index) * weight;
  }
  const second = hasSeconds ? pairAt(text, start + 6) : 0;
  return clockTime(pairAt(text, start), pairAt(text, start + 3), second, millisecond);
}

/** Where the `Z`, `±HH:mm`, `±HHmm` or `±HH` that ends a date and time begins, or -1. */
function offsetStart(text: string): number {
  const last = text.length - 1;
  if (text[last] === 'Z' || text[last] === 'z') return last;
  for (let index = last - 2; index >= last - 5 && index > 15; index--) {
    if (text[index] === '+' || text[index] === '-') return index;
  }
  return -1;
}

/** How far ahead of UTC a date and time says it is. */
function readIsoOffset(text: string): number {
  const start = offsetStart(text);
  const length = text.length - start;
  if (length === 1) return 0;
  const hasMinutes = length === 5 || (length === 6 && text[start + 3] === ':');
  if (start < 0 || !(hasMinutes || length === 3)) return NaN;
  const minutes = hasMinutes ? pairAt(text, text.length - 2) : 0;
  return (text[start] === '-' ? -1 : 1) * clockTime(pairAt(text, start + 1), minutes, 0, 0);
}

/** What the clock shows in a date and time with an offset, counted as if it were UTC. */
export function readIsoWallClock(text: string): number {
  return text[10] === 'T' || text[10] === 't'
    ? leadingDay(text) + readIsoTime(text, 11, offsetStart(text))
    : NaN;
}

/** A date and time with an offset. */
export function readIsoMoment(text: string): number {
  return readIsoWallClock(text) - readIsoOffset(text);
}

export function writeIsoDay(date: Date): string {
  return date.toISOString().slice(0, 10);
}

export function writeIsoTime(date: Date): string {
  return date.toISOString().slice(11, date.getTime() % 1000 === 0 ? 19 : 23);
}
