import { LONGEST_DATE_TEXT } from '../support/limits.js';
import { clockTime, HOUR } from './calendar.js';
import { readIsoMoment } from './iso.js';
import { findClock } from './typed-clock.js';
import { type Doubt, isGregorianIsoDay, type Reading, readTypedDay } from './typed-day.js';
import { momentInZone } from './zones.js';

/** What the clocks show, counted as if it were UTC, and how far ahead of UTC they are, if the text says. */
export interface TypedDateTime {
  readonly wallClock: number;
  readonly offset: number | undefined;
  readonly hasTime: boolean;
}

// Whatever follows an offset only names it: "-0500 EST", "+01:00[Europe/Paris]".
const OFFSET = /^(?:utc?|gmt)? ?([+-])(\d\d?)(?::?(\d\d)(?::?(\d\d))?)?(?: [a-z][\w/]{2,}| ?[([].*[)\]])?$/;
// CST, IST and BST are missing because each is in use for several zones.
const ZONE_HOURS: Partial<Record<string, number>> = {
  z: 0,
  ut: 0,
  utc: 0,
  gmt: 0,
  cet: 1,
  mez: 1,
  cest: 2,
  mesz: 2,
  jst: 9,
  edt: -4,
  est: -5,
  cdt: -5,
  mdt: -6,
  mst: -7,
  pdt: -7,
  pst: -8,
};

function readOffset(zone: string, wallClock: number): Reading {
  const [, sign, hours, minutes = 0, seconds = 0] = OFFSET.exec(zone) ?? [];
  if (sign) return (sign === '-' ? -1 : 1) * clockTime(Number(hours), Number(minutes), Number(seconds), 0);
  const name = zone.replace(/^z\[.*\]$/, 'z').replace(/^[([](.*)[)\]]$/, '$1');
  if (/^[a-z]{1,4}$/.test(name)) {
    const known = ZONE_HOURS[name];
    return known === undefined ? (/..t$/.test(name) ? { cause: 'offset' } : NaN) : known * HOUR;
  }
  try {
    const moment = name.includes('/') ? momentInZone(wallClock, name) : NaN;
    return moment === undefined ? { cause: 'gap' } : wallClock - moment;
  } catch {
    // Intl knows no such zone.
    return NaN;
  }
}

/** Rewrites the spellings that a day, then a time, then a zone does not describe. */
function inUsualOrder(text: string): string {
  return (
    text
      // ISO 8601's expanded year, and Exif's day.
      .replace(/^(?:\+0{0,2})?(\d{4})[:-](\d\d)[:-](?=\d\d(?:[ t]|$))/, '$1-$2-')
      // Digits alone, as in file names.
      .replace(/^(\d{8})[ _]?(?=\d{4}(?:\d\d)?\b)/, '$1t')
      // XML Schema's day with an offset.
      .replace(/^(\d{4}-\d\d-\d\d)(?=z$|[+-]\d\d:\d\d$)/, '$1t00')
      // Unix puts the year last.
      .replace(/^(\D+ \d\d?)( \d\d:.*)( \d{4})$/, '$1$3$2')
  );
}

/** A day, perhaps with a time and a zone, or `undefined` if the text is none. */
export function readTypedDateTime(given: string, locale?: string): TypedDateTime | Doubt | undefined {
  if (given.length > LONGEST_DATE_TEXT) return undefined;
  // Most exports are ISO 8601 but for the space and the missing offset.
  const iso = isGregorianIsoDay(given.slice(0, 10)) ? readIsoMoment(`${given.replace(' ', 'T')}Z`) : NaN;
  if (!Number.isNaN(iso)) return { wallClock: iso, offset: undefined, hasTime: true };
  // JSON from .NET counts from 1970 in UTC, whatever offset follows.
  const epoch = /^\/Date\((-?\d{1,14})(?:[+-]\d{4})?\)\/$/.exec(given);
  if (epoch) return { wallClock: Number(epoch[1]), offset: 0, hasTime: true };

  // Alone, "03.04.31" is a day and no time.
  const isBareDay = /^[\d./]{0,10}$/.test(given);
  const text = isBareDay ? given : inUsualOrder(given.toLowerCase().replace(/\s+/g, ' '));
  const clock = isBareDay ? undefined : findClock(text);
  const { before = text, time = 0, after = '' } = clock ?? {};
  const day = readTypedDay(clock ? before.replace(/(?<=\d)t$|[ ,:_-]+$/, '') : text, locale);
  if (typeof day !== 'number') return day;
  const wallClock = day + time;
  if (Number.isNaN(wallClock)) return undefined;
  const offset = after === '' ? undefined : readOffset(after.trim(), wallClock);
  if (typeof offset === 'object') return offset;
  return Number.isNaN(offset) ? undefined : { wallClock, offset, hasTime: clock !== undefined };
}
