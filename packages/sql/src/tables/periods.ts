import type { GroupKey } from 'omnischema/store';
import { literal, type SqlDialect } from '../sql-text.js';
import { START_OF_PERIOD } from '../values/sqlite-functions.js';
import { type Place, typedValue } from './places.js';

/**
 * To PostgreSQL a bare offset has the opposite sign, and a name such as CET is an abbreviation with no summer time
 * unless a colon marks it as a zone's.
 */
function zoneSql(zone: string): string {
  return /^[+-]/.test(zone) ? `INTERVAL ${literal(zone, 'postgres')}` : literal(`:${zone}`, 'postgres');
}

/** The first day of the period in which a date or date-time lies. */
export function periodSql(
  place: Place,
  period: NonNullable<GroupKey['period']>,
  dialect: SqlDialect,
): string {
  const unit = literal(period.unit, dialect);
  const value = typedValue(place, dialect);
  const timeZone = place.storage === 'day' ? 'UTC' : period.timeZone;
  if (dialect === 'sqlite') return `${START_OF_PERIOD}(${value}, ${unit}, ${literal(timeZone, dialect)})`;
  const wallClock =
    place.storage === 'day' ? `${value}::timestamp` : `(${value}) AT TIME ZONE ${zoneSql(timeZone)}`;
  return `date_trunc(${unit}, ${wallClock})::date`;
}

/** The day of a date-time in a zone, to compare with a date. */
export function daySql(place: Place, timeZone: string, dialect: SqlDialect): string {
  const day = periodSql(place, { unit: 'day', timeZone }, dialect);
  // East of Greenwich the last moments of 9999 lie in the year +010000, whose text must sort last.
  return dialect === 'sqlite' ? `replace(${day}, '+', '~')` : day;
}
