import { expect, test, vi } from 'vitest';
import { DATE_TEXTS } from '../../values/dates.js';
import { readUsualTimestamp } from './timestamps.js';

test.each([
  ['2024-02-29 09:30:00+00', '2024-02-29T09:30:00.000Z'],
  ['2024-03-01 00:30:07.5+01', '2024-02-29T23:30:07.500Z'],
  ['1969-12-31 23:59:59.07-11', '1970-01-01T10:59:59.070Z'],
  ['9999-12-31 23:59:59.999+00', '9999-12-31T23:59:59.999Z'],
  ['0050-01-01 00:00:00+00', undefined],
  ['2024-01-01 00:00:00-03:30', undefined],
  ['2024-01-01 00:00:00.000001+00', undefined],
  ['1200-01-01 00:00:00+00 BC', undefined],
  ['infinity', undefined],
])("PostgreSQL's %s is read as %s", (text, moment) => {
  expect(readUsualTimestamp(text)?.toISOString()).toBe(moment);
});

test("SQLite's CURRENT_TIMESTAMP is read in UTC, whatever the local zone", ({ onTestFinished }) => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(DATE_TEXTS.moment.read('2024-02-29 09:30:00')).toEqual(new Date('2024-02-29T09:30:00Z'));
  expect(DATE_TEXTS.moment.read('2024-02-29T09:30:00+01:00')).toEqual(new Date('2024-02-29T08:30:00Z'));
});
