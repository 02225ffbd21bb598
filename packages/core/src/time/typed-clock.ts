import { clockTime, DAY, HOUR } from './calendar.js';
import { readIsoTime } from './iso.js';
import { LONGEST_DATE_TEXT } from '../support/limits.js';

// The patterns are for text in lower case.
const ISO_CLOCK = /(?<=^|\d)t(\d\d)(?::?(\d\d)(?::?(\d\d))?)?([.,]\d+)?(?![.:]?\d| ?[ap]\.? ?m\b)/;
const CLOCK =
  /(?:(午前|上午|오전)|(午後|下午|오후))? ?(?<![\d+]| -)(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+)|:(\d{3}))?)?|(?= ?(?:[ap]\.? ?m|uhr|h)\b))(?: ?([ap])\.? ?m\b\.?| ?(?:uhr|h)\b)?/;
// "9.30" and "14h30" stand alone or follow a day. Before another time, "03.04.31" is a day.
const DOTTED_CLOCK = /(?<=^|\d.{4,}[ -])(\d\d?)[.h](\d\d)(?:\.(\d\d(?:[.,]\d+)?))?(?!\.?\d|,? \d\d?[:.]\d)/;

/** A time of day within a text. It is a whole day for "24:00", and NaN if no clock shows it. */
export interface FoundClock {
  readonly before: string;
  readonly time: number;
  readonly after: string;
}

/** In ISO 8601 a fraction belongs to the last unit given, so "T10.5" is half past ten. */
function isoClockTime([, hour, minute, second, fraction = '.0']: RegExpExecArray): number {
  const unit = second ? 1000 : minute ? 60_000 : HOUR;
  const milliseconds = Math.floor(Number(`0.${fraction.slice(1, 10)}`) * unit + 1e-7);
  return timeOf(Number(hour), Number(minute ?? 0), Number(second ?? 0), milliseconds);
}

function typedClockTime(match: RegExpExecArray): number {
  const [, morning, afternoon, hours, minute = 0, second = 0, fraction = '', thousandths, half] = match;
  let hour = Number(hours);
  if (half ?? morning ?? afternoon)
    hour = hour > 12 || (half && hour < 1) ? NaN : (hour % 12) + (half === 'p' || afternoon ? 12 : 0);
  return timeOf(hour, Number(minute), Number(second), Number(thousandths ?? `${fraction}000`.slice(0, 3)));
}

function timeOf(hour: number, minute: number, second: number, millisecond: number): number {
  if (hour === 24 && minute + second + millisecond === 0) return DAY;
  // A Date has no leap seconds.
  return clockTime(hour, minute, hour === 23 && minute === 59 && second === 60 ? 59 : second, millisecond);
}

export function findClock(given: string): FoundClock | undefined {
  const iso = ISO_CLOCK.exec(given);
  const text = iso
    ? given
    : given.replace(DOTTED_CLOCK, (_, hour, minute, second = '00') => `${hour}:${minute}:${second}`);
  const match = iso ?? CLOCK.exec(text);
  if (!match) return undefined;
  return {
    before: text.slice(0, match.index),
    time: iso ? isoClockTime(iso) : typedClockTime(match),
    after: text.slice(match.index + match[0].length),
  };
}

/** A time as people write it ("09:30", "9.30", "9:30 pm", "0930"), or NaN. */
export function readTypedTime(text: string): number {
  const isoTime = readIsoTime(text);
  if (!Number.isNaN(isoTime) || text.length > LONGEST_DATE_TEXT) return isoTime;
  const clock = findClock(text.toLowerCase().replace(/^(?=\d{4}(?:\d\d)?$)/, 't'));
  return clock?.before === '' && clock.after === '' ? clock.time : NaN;
}
