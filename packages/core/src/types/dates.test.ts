import fc from 'fast-check';
import { compile, compileValue, timeZoneOffset } from 'omnischema';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { outcome, refused } from '../../../../test/support/verdicts.js';

const at = (text) => new Date(text);
const time = (text) => new Date(`1970-01-01T${text}Z`);
const typed = { convert: true };

const CASES = [
  ['Date', '2024-02-29', {}, at('2024-02-29')],
  ['Date', '0001-01-01', {}, at('0001-01-01')],
  ['Date', '2023-02-29', {}, refused('format')],
  ['Date', '2023-02-30', {}, refused('format')],
  ['Date', '2023-02-30', typed, refused('format')],
  ['Date', '1900-02-29', {}, refused('format')],
  ['Date', '17.05.1990', {}, refused('format')],
  ['Date', 0, {}, refused('type')],
  ['Date', at(NaN), {}, refused('type')],
  ['Date', at('1990-05-17'), { convert: true, timeZone: 'America/Los_Angeles' }, at('1990-05-17')],
  ['Date', '1990-05-17T00:00:00+09:00', {}, at('1990-05-17')],
  ['Date', '1990-05-17T00:00:00.000-08:00', {}, at('1990-05-17')],
  ['Date', '1990-05-17T22:10:00Z', {}, refused('ambiguous')],
  ['Date', at('1990-05-17T22:10:00Z'), typed, refused('ambiguous')],
  ['Date', at('1990-05-17T22:10:00Z'), { timeZone: 'Asia/Tokyo' }, refused('ambiguous')],
  ['Date', at('1990-05-17T22:10:00Z'), { convert: true, timeZone: 'Asia/Tokyo' }, at('1990-05-18')],
  ['Date', '17.05.1990', { convert: true, locale: 'de' }, at('1990-05-17')],
  ['Date', '17. März 1990', { convert: true, locale: 'de' }, at('1990-03-17')],
  ['Date', '03/04/1990', { convert: true, locale: 'en-US' }, at('1990-03-04')],
  ['Date', '03/04/1990', { convert: true, locale: 'en-GB' }, at('1990-04-03')],
  ['Date', '17/05/1990', { convert: true, locale: 'en-US' }, refused('format')],
  ['Date', '03/04/1990', typed, refused('ambiguous')],
  ['Date', '17/05/1990', typed, at('1990-05-17')],
  ['Date', '04/04/1990', typed, at('1990-04-04')],
  ['Date', '17/05/90', typed, refused('ambiguous')],
  ['Date', 'May 17th, 1990', typed, at('1990-05-17')],
  ['Date', '1990/5/7', typed, at('1990-05-07')],
  ['Date', '1990-05-17 00:00:00', typed, at('1990-05-17')],
  ['DateTime', '2025-01-15T09:30+01:00', {}, at('2025-01-15T08:30Z')],
  ['DateTime', '2025-01-15T09:30:00.123456Z', {}, at('2025-01-15T09:30:00.123Z')],
  ['DateTime', '2025-01-15T09:30:00-0530', {}, at('2025-01-15T15:00Z')],
  ['DateTime', '2025-01-15T09:30', {}, refused('format')],
  ['DateTime', '2025-01-15', {}, refused('format')],
  ['DateTime', '2025-01-15T24:00Z', {}, refused('format')],
  ['DateTime', '2025-02-30T09:30Z', {}, refused('format')],
  ['DateTime', '2025-01-15T09:30', typed, at('2025-01-15T09:30Z')],
  ['DateTime', '2025-01-15 09:30:05+01', typed, at('2025-01-15T08:30:05Z')],
  ['DateTime', '2025-07-15T09:30', { convert: true, timeZone: 'Europe/Berlin' }, at('2025-07-15T07:30Z')],
  ['DateTime', '2025-10-26T02:30', { convert: true, timeZone: 'Europe/Berlin' }, at('2025-10-26T00:30Z')],
  ['DateTime', '2025-03-30T02:30', { convert: true, timeZone: 'Europe/Berlin' }, refused('ambiguous')],
  ['DateTime', '17.05.1990, 14:30', { convert: true, locale: 'de' }, at('1990-05-17T14:30Z')],
  ['DateTime', '5/17/1990 2:30 PM', typed, at('1990-05-17T14:30Z')],
  ['Time', '09:30', {}, time('09:30')],
  ['Time', '23:59:59.9', {}, time('23:59:59.900')],
  ['Time', '24:00', {}, refused('format')],
  ['Time', '9:30', {}, refused('format')],
  ['Time', at('2020-01-01T09:30Z'), {}, refused('format')],
  ['Time', '9:30 pm', typed, time('21:30')],
  ['Time', '12 am', typed, time('00:00')],
  ['Time', '9.30', typed, time('09:30')],
  ['Time', '13:00 pm', typed, refused('format')],
  [{ type: 'Date', validation: { min: '2000-01-01' } }, '1999-12-31', {}, refused('min')],
  [{ type: 'Time', validation: { max: '17:00' } }, '17:00:01', {}, refused('max')],
];

describe.each(['UTC', 'Pacific/Kiritimati', 'Asia/Kolkata', 'America/Sao_Paulo', 'Pacific/Pago_Pago'])(
  'on a machine in %s',
  (zone) => {
    beforeAll(() => void vi.stubEnv('TZ', zone));
    afterAll(() => void vi.unstubAllEnvs());

    test('the zone is in force', () => {
      expect(at('2025-01-01').getTimezoneOffset() * -60_000 + 0).toBe(
        timeZoneOffset(at('2025-01-01'), zone) + 0,
      );
    });

    test('each value has its one reading', () => {
      for (const [field, value, options, expected] of CASES) {
        expect(outcome(field, value, options), JSON.stringify([field, value, options])).toEqual(expected);
      }
    });

    test('local midnight is that day, even where the clocks skip it', () => {
      expect(outcome('Date', new Date(1990, 4, 17))).toEqual(at('1990-05-17'));
      expect(outcome('Date', new Date(2017, 9, 15))).toEqual(at('2017-10-15'));
    });

    test('a moment given as a default is its day in the zone', () => {
      const Entry = compile({ day: { type: 'Date', default: () => at('2025-01-15T22:10Z') } });
      expect(Entry.parse({})).toEqual({ day: at('2025-01-15') });
      expect(Entry.parse({}, { timeZone: 'Asia/Tokyo' })).toEqual({ day: at('2025-01-16') });
    });

    test('JSON has days and times in their own formats', () => {
      const Visit = compile({ day: 'Date', time: 'Time', exact: 'Time', at: 'DateTime' });
      const json = {
        day: '1990-05-17',
        time: '09:30:00',
        exact: '09:30:00.250',
        at: '2025-01-15T09:30:00.000Z',
      };
      expect(Visit.toJSONValue(Visit.parse(json))).toEqual(json);
    });
  },
);

test('ISO text is read as Date reads it', () => {
  const moments = fc.date({ min: at('0001-01-01'), max: at('9999-12-31'), noInvalidDate: true });
  const property = fc.property(moments, (moment) => {
    const text = moment.toISOString();
    expect(outcome('DateTime', text)).toEqual(moment);
    expect(outcome('Date', text.slice(0, 10))).toEqual(at(text.slice(0, 10)));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('an ambiguous day names the cause', () => {
  const [issue] = compileValue({ type: 'Date', label: 'Born' }).safeParse('03/04/1990', typed).issues;
  expect(issue.message).toBe('Born could be read day first or month first; write it as YYYY-MM-DD.');
});
