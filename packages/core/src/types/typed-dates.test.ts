import dayjs from 'dayjs';
import utc from 'dayjs/plugin/utc.js';
import fc from 'fast-check';
import { compile, compileValue } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { outcome, refused } from '../../../../test/support/verdicts.js';

dayjs.extend(utc);

const at = (text) => new Date(text);
const read = (type, text, options?) => outcome(type, text, { convert: true, ...options });
const paramsOf = (type, text, options?) =>
  compileValue(type).safeParse(text, { convert: true, ...options }).issues?.[0].params;

test.each([
  '2025-02-03 10:15:00 -0500',
  '2025-02-03 10:15:00-05',
  '2025-02-03 10:15:00.0000000 -05:00',
  '2025-02-03 10:15:00.000 −0500',
  '2025-02-03 10:15:00 -0500 EST',
  '2025-02-03 15:15:00 +0000 UTC',
  '2025-02-03 15:15:00 UTC',
  '2025-02-03 15:15:00.000000 Z',
  '2025-02-03 15:15 (UTC)',
  '2025-02-03 20:45 GMT+5:30',
  '2025-02-03 10:15:00 America/New_York',
  '2025-02-03T10:15:00-05:00[America/New_York]',
  '2025-02-03T15:15:00Z[UTC]',
  '2025-02-03T16:15[Europe/Paris]',
  '2025-02-03T15:15:00,000Z',
  '2025-02-03T15,25Z',
  '2025-02-03T21+05:45',
  '+002025-02-03T15:15Z',
  '20250203T151500Z',
  '20250203T1015-0500',
  '2025-W06-1T15:15Z',
  '2025W061T1515Z',
  '2025-034T15:15Z',
  '2025034T1515Z',
  'Mon, 03 Feb 2025 15:15:00 GMT',
  'Mon Feb 03 2025 16:15:00 GMT+0100 (Central European Standard Time)',
  'Mon Feb  3 07:15:00 PST 2025',
  'Mon Feb 03 15:15:00 +0000 2025',
  'Monday, February 3, 2025 at 10:15\u202fAM EST',
  '03/Feb/2025:10:15:00 -0500',
  '03-FEB-2025 10.15.00.000000 AM -05:00',
  '/Date(1738595700000+0100)/',
])('%j names its own zone', (text) => {
  expect(read('DateTime', text, { timeZone: 'Asia/Tokyo' })).toEqual(at('2025-02-03T15:15Z'));
});

test.each([
  ['2025-02-03-15.15.00.000000'],
  ['2025-02-03T3:15 PM'],
  ['2025-02-03T03:15 PM'],
  ['2025:02:03 15:15:00'],
  ['20250203151500'],
  ['20250203_1515'],
  ['Feb  3 2025  3:15PM'],
  ['Feb 3 2025 3:15:00:000PM'],
  ['03FEB2025:15:15:00'],
  ['Montag, 03.02.2025 um 15.15 Uhr', 'de'],
  ['3 févr. 2025 à 15h15', 'fr'],
  ['3/2/2025, 3:15 p. m.', 'es'],
  ['2025. 2. 3. 오후 3:15', 'ko'],
  ['2025年2月3日(月) １５：１５', 'ja'],
])('%j is in the given zone', (text, locale?) => {
  expect(read('DateTime', text, { locale, timeZone: 'Asia/Tokyo' })).toEqual(at('2025-02-03T06:15Z'));
});

test.each([
  ['2025-02-03T24:00Z', {}, '2025-02-04T00:00Z'],
  ['2016-12-31T23:59:60Z', {}, '2016-12-31T23:59:59Z'],
  ['2025-02-03 10:15:00.9999999', {}, '2025-02-03T10:15:00.999Z'],
  ['2025-02-03 10.15', {}, '2025-02-03T10:15Z'],
  ['2025-02-03T10:15.5', {}, '2025-02-03T10:15:30Z'],
  ['2025-02-03-05:00', {}, '2025-02-03T05:00Z'],
  ['2017-10-15', { timeZone: 'America/Sao_Paulo' }, '2017-10-15T03:00Z'],
])('%j with %j is %s', (text, options, expected) => {
  expect(read('DateTime', text, options)).toEqual(at(expected));
});

test.each([
  '2025-02-30 10:15 +0100',
  '2025-02-03 10:15 +2500',
  '2025-02-03 24:01',
  '2025-02-03 10:15:60',
  '2025-02-03 10:155',
  '2025-02-03 10:15 Mars/Olympus',
  '2025-02-03 10:15 - 11:00',
  '2025-02-03T10:15:00 01:00',
  '2025-02-03 13:15 pm',
  '13.02.2025 +01:00',
  '13.02.2025 -05:00',
  'Tue, 03 Feb 2025',
  '-2025-02-03',
  '2025-02',
  '2025-W06',
  '2025-W53-1',
  '2025-366',
  '2025-000',
  '2012025',
  '01022025',
  '1738595700',
  '45691',
  '3 Ju 2025',
  '1 '.repeat(100_000),
])('%.40j is refused', (text) => {
  expect(read('DateTime', text)).toEqual(refused('format'));
  expect(read('Date', text)).toEqual(refused('format'));
});

test.each([
  ['4 Sept 2025', undefined, '2025-09-04'],
  ['Sept. 4th, 2025', 'de', '2025-09-04'],
  ['Thurs 4 Sep 2025', undefined, '2025-09-04'],
  ['20250904', undefined, '2025-09-04'],
  ['2020-W53-5', undefined, '2021-01-01'],
  ['2025-W01-1', undefined, '2024-12-30'],
  ['2024-366', undefined, '2024-12-31'],
  ['2025-09-04+09:00', undefined, '2025-09-04'],
  ['2025-09-04 00:00:00 -0500', undefined, '2025-09-04'],
  ['\u202a2025‑09‑04\u202c', undefined, '2025-09-04'],
  ['1.2.2031', 'de', '2031-02-01'],
  ['15. Mrz 2024', 'de', '2024-03-15'],
  ['1er fevrier 2025', 'fr', '2025-02-01'],
  ['mar, 4 mar 2025', 'es', '2025-03-04'],
  ['15/3/2567', 'th-TH', '2024-03-15'],
  ['29/2/2567', 'th', '2024-02-29'],
  ['2567-03-15', 'th', '2024-03-15'],
  ['๑๕ มี.ค. พ.ศ. ๒๕๖๗', 'th', '2024-03-15'],
  ['15/3/2024', 'th-TH', '2024-03-15'],
  ['9999-12-31', 'fa', '9999-12-31'],
  ['2024/3/15', 'fa', '2024-03-15'],
  ['13/04/2025', 'sv', '2025-04-13'],
])('the day %j in the locale %s is %s', (text, locale, expected) => {
  expect(read('Date', text, { locale })).toEqual(at(expected));
});

test('a moment with an offset is its day in the given zone', () => {
  expect(read('Date', '2025-02-03 19:00:00 -0500', { timeZone: 'America/New_York' })).toEqual(
    at('2025-02-03'),
  );
  expect(read('Date', '2025-02-03 19:00:00 -0500', { timeZone: 'Asia/Tokyo' })).toEqual(at('2025-02-04'));
});

test.each([
  ['Date', '2025-02-03 19:00:00 -0500', undefined, 'zone'],
  ['Date', '03/04/2025', 'sv', 'order'],
  ['Date', '03.04.31', 'de', 'year'],
  ['DateTime', '03.04.31 14:30', 'de', 'year'],
  ['DateTime', '03-FEB-25 10.15.00 AM', undefined, 'year'],
  ['Date', '۱۴۰۳/۲/۳۱', 'fa-IR', 'calendar'],
  ['Date', '1403-01-15', 'fa-IR', 'calendar'],
  ['Date', '5/9/1445', 'ar-SA', 'calendar'],
  ['DateTime', '2025-02-03 10:15 CST', undefined, 'offset'],
  ['DateTime', '2025-03-30 02:30 Europe/Berlin', undefined, 'gap'],
])('%s doubts %j in the locale %s: %s', (type, text, locale, cause) => {
  expect(paramsOf(type, text, { locale })).toMatchObject({ cause });
});

test.each([
  ['0930', '09:30'],
  ['T093015', '09:30:15'],
  ['9 Uhr', '09:00'],
  ['14h', '14:00'],
  ['14h30', '14:30'],
  ['9.30 p.m.', '21:30'],
  ['午後3:00', '15:00'],
  ['٠٩:٣٠', '09:30'],
  ['9:30:00.1234567', '09:30:00.123'],
  ...['9', '9.5', '930', '24:00', '09:30Z', '09:30+01:00', '-9:30'].map((text) => [text, undefined]),
])('the time %j is %s', (text, time) => {
  expect(read('Time', text)).toEqual(time ? at(`1970-01-01T${time}Z`) : refused('format'));
});

test('what a locale writes, it reads', () => {
  const locales = 'en-US en-GB de fr es it pt-BR nl sv da nb fi pl cs ru uk tr ja zh ko th hi ar-EG'.split(
    ' ',
  );
  const days = fc.integer({ min: 0, max: 30_000 }).map((count) => new Date(count * 86_400_000));
  const months = fc.constantFrom('numeric', 'short', 'long');
  const property = fc.property(fc.constantFrom(...locales), days, months, (locale, day, month) => {
    const text = day.toLocaleDateString(locale, { year: 'numeric', month, day: 'numeric', timeZone: 'UTC' });
    expect(read('Date', text, { locale }), text).toEqual(day);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('what a Date writes of itself is read back', () => {
  const moments = fc.integer({ min: 1e8, max: 2e9 }).map((seconds) => new Date(seconds * 1000));
  const property = fc.property(moments, (moment) => {
    const basic = moment.toISOString().replace(/[-:]/g, '');
    for (const text of [moment.toString(), moment.toUTCString(), basic])
      expect(read('DateTime', text), text).toEqual(moment);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

describe.each([{}, { convert: true }, { jit: false }])('a Day.js object, with %j', (options) => {
  const Visit = compile({ at: 'DateTime', day: 'Date', time: 'Time' });

  test('is its moment, its own day or its own time', () => {
    const picked = dayjs('2025-02-03T22:30:00Z').utcOffset(9 * 60);
    expect(Visit.parse({ at: picked, day: picked, time: picked }, options)).toEqual({
      at: at('2025-02-03T22:30Z'),
      day: at('2025-02-04'),
      time: at('1970-01-01T07:30Z'),
    });
  });

  test('is refused if it is invalid, or only half looks like one', () => {
    for (const value of [dayjs('never'), { toDate: () => new Date() }]) {
      const { issues } = Visit.safeParse({ at: value, day: value, time: value }, options);
      expect(issues.map(({ code }) => code)).toEqual(['type', 'type', 'type']);
    }
  });
});
