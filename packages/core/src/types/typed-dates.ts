import { momentInZone, wallClockAt } from '../time/zones.js';
import { readTypedDateTime } from '../time/typed.js';
import { Problem, type Subject } from '../issues/problem.js';
import type { Reader } from '../runtime/conversion.js';
import { HOUR, startOfDay } from '../time/calendar.js';
import { readIsoMoment } from '../time/iso.js';
import { readTypedTime } from '../time/typed-clock.js';
import { isGregorianIsoDay } from '../time/typed-day.js';

// Each reader hands unreadable text on unchanged, for strict parsing to refuse.

export function dateTimeReader(field: Subject): Reader {
  return (text, { locale, timeZone }) => {
    const isoMoment = readIsoMoment(text.replace(' ', 'T'));
    if (!Number.isNaN(isoMoment)) return new Date(isoMoment);
    const reading = readTypedDateTime(text, locale);
    if (reading === undefined) return text;
    if ('cause' in reading) return new Problem(field, 'ambiguous', reading);
    const { wallClock, offset, hasTime } = reading;
    if (offset !== undefined) return new Date(wallClock - offset);
    // Where the clocks skip midnight, the day begins an hour later.
    const moment =
      momentInZone(wallClock, timeZone) ?? (hasTime ? undefined : momentInZone(wallClock + HOUR, timeZone));
    return moment === undefined ? new Problem(field, 'ambiguous', { cause: 'gap' }) : new Date(moment);
  };
}

export function dayReader(field: Subject): Reader {
  return (text, { locale, timeZone }) => {
    if (isGregorianIsoDay(text) || !Number.isNaN(readIsoMoment(text))) return text;
    const reading = readTypedDateTime(text, locale);
    if (reading === undefined) return text;
    if ('cause' in reading) return new Problem(field, 'ambiguous', reading);
    const { wallClock, offset } = reading;
    if (wallClock === startOfDay(wallClock)) return new Date(wallClock);
    if (!timeZone) return new Problem(field, 'ambiguous', { cause: 'zone' });
    return new Date(startOfDay(offset === undefined ? wallClock : wallClockAt(wallClock - offset, timeZone)));
  };
}

export function readTime(text: string): Date | string {
  const time = readTypedTime(text);
  return Number.isNaN(time) ? text : new Date(time);
}
