import type { CustomTypesConfig } from 'pg';
import { loadPg } from '../../peer.js';
import { DATE_TEXTS } from '../../values/dates.js';
import { readUsualTimestamp } from './timestamps.js';

type Parser = (text: string) => unknown;

/**
 * By default pg gives large numbers as text, and a day as midnight in the local zone. These parsers go with each
 * query, so that other users of the pool keep theirs.
 */
export function createParsers(): CustomTypesConfig {
  const { types } = loadPg();
  const { INT8, NUMERIC, DATE, TIME, TIMESTAMPTZ, JSONB } = types.builtins;
  const readTimestamp = types.getTypeParser(TIMESTAMPTZ) as Parser;
  const parsers: Partial<Record<number, Parser>> = {
    [INT8]: Number,
    [NUMERIC]: Number,
    // West of Greenwich the first week begins in 1 BC, which to a `Date` is the year 0.
    [DATE]: (text) =>
      DATE_TEXTS.day.read(text.endsWith(' BC') ? text.replace(/^0001(.*) BC$/, '0000$1') : text),
    [TIME]: DATE_TEXTS.time.read,
    [TIMESTAMPTZ]: (text) => readUsualTimestamp(text) ?? readTimestamp(text),
    [JSONB]: JSON.parse,
  };
  return { getTypeParser: (type: number) => parsers[type] ?? (types.getTypeParser(type) as Parser) };
}
