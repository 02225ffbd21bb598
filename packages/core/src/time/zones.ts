import { memoiseByText } from '../support/objects.js';
import { clockTime, DAY } from './calendar.js';

const offsetFormat = /* @__PURE__ */ memoiseByText(
  (timeZone) => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }),
);

/**
 * How many milliseconds a zone's clocks are ahead of UTC at a moment.
 *
 * @example
 * timeZoneOffset(new Date('2025-07-01T00:00Z'), 'Europe/Berlin'); // 7200000
 */
export function timeZoneOffset(moment: Date | number, timeZone = 'UTC'): number {
  if (timeZone === 'UTC') return 0;
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /([+-])(\d+):(\d+)(?::(\d+))?$/.exec(offsetFormat(timeZone).format(moment)) ?? [];
  return (sign === '-' ? -1 : 1) * clockTime(Number(hours), Number(minutes), Number(seconds), 0);
}

/** What a zone's clocks show at a moment, counted as if it were UTC. */
export function wallClockAt(moment: number, timeZone?: string): number {
  return moment + timeZoneOffset(moment, timeZone);
}

/** When a zone's clocks show `wallClock`: the earlier moment if they do so twice, `undefined` if never. */
export function momentInZone(wallClock: number, timeZone?: string): number | undefined {
  for (const probe of [wallClock - DAY, wallClock + DAY]) {
    const offset = timeZoneOffset(probe, timeZone);
    if (timeZoneOffset(wallClock - offset, timeZone) === offset) return wallClock - offset;
  }
  return undefined;
}
