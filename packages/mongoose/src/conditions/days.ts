import { startOfPeriod } from 'omnischema/conditions';
import { isOfBsonType } from './values.js';

const DAY_MS = 86_400_000;

/**
 * The day on which a date-time falls in a zone, as its midnight in UTC. It is counted from 1970, because the server
 * builds no date from the parts of year 0 or 10000.
 */
export function dayOf(value: unknown, timeZone: string): unknown {
  // The server knows a zone in only one spelling.
  const { timeZone: timezone } = new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions();
  const days = { $dateDiff: { startDate: new Date(0), endDate: value, unit: 'day', timezone } };
  const day = { $add: [new Date(startOfPeriod(0, 'day', timeZone)), { $multiply: [days, DAY_MS] }] };
  return { $cond: [isOfBsonType(value, 'date'), day, null] };
}
