import dayjs from 'dayjs';
import customParseFormat from 'dayjs/plugin/customParseFormat.js';
import utc from 'dayjs/plugin/utc.js';
import type { DateReader } from './options.js';

dayjs.extend(customParseFormat);
dayjs.extend(utc);

const ISO_DAY = /^\d{4}-\d\d-\d\d(?!\d)/;
const MOST_REMEMBERED = 10_000;
const LONGEST_DATE = 120;

/** Strict parsing tells "5" from "05", but people and spreadsheets do not. */
function withAndWithoutZeros(format: string): string[] {
  const vary = (formats: string[], letter: string): string[] => {
    const token = new RegExp(`(?<!\\w)${letter}{1,2}(?!\\w)`);
    return formats.flatMap((one) => [one.replace(token, letter), one.replace(token, letter + letter)]);
  };
  return [...new Set([format, ...['D', 'M', 'H', 'h'].reduce(vary, [format])])];
}

const inTitleCase = (text: string): string =>
  text.replace(/\p{L}{3,}/gu, (word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase());

/** Reads dates in a Day.js format, strictly. It parses as UTC, because local time would shift what the clocks skip. */
export function createDateReader(format: string): DateReader {
  const formats = withAndWithoutZeros(format);
  const hasTime = /[Hh]/.test(format);

  function toIso(text: string): string | undefined {
    const spelt = inTitleCase(text);
    for (const one of formats) {
      const date = dayjs.utc(spelt, one, true);
      if (date.isValid()) return date.format(hasTime ? 'YYYY-MM-DDTHH:mm:ss.SSS' : 'YYYY-MM-DD');
    }
    return undefined;
  }

  /** What follows the format's words, such as a time and a zone, is left for parsing to read. */
  function read(cell: string): string | undefined {
    const words = cell.trim().split(/\s+/);
    const count = format.split(/\s+/).length;
    const start = words.slice(0, count).join(' ');
    const iso = toIso(words.length > count ? start.replace(/,$/, '') : start);
    if (iso !== undefined) return [iso, ...words.slice(count)].join(' ');
    return ISO_DAY.test(cell) && !format.startsWith('YYYY') ? cell : undefined;
  }

  const known = new Map<string, string | undefined>();
  return (cell) => {
    if (cell.length > LONGEST_DATE) return undefined;
    if (known.size >= MOST_REMEMBERED) known.clear();
    if (!known.has(cell)) known.set(cell, read(cell));
    return known.get(cell);
  };
}
