// The type of field that takes all that a column may hold, and no more than the column takes.
import type { PulledField } from 'omnischema/migrations';
import type { CatalogColumn, CatalogTable } from '../external/catalog.js';
import type { DateFormat } from '../external/sqlite-columns.js';
import type { SqlDialect } from '../sql-text.js';

/**
 * A column, with some of its values: numbers, and the beginnings of texts. On PostgreSQL an array is sampled as
 * `'levels'` if it has several dimensions and `'gaps'` if it has a NULL, and an infinite date or number as `'endless'`.
 */
export interface SampledColumn extends CatalogColumn {
  readonly samples: readonly unknown[];
}

const POSTGRES_TYPES: Partial<Record<string, string>> = {
  bool: 'Boolean',
  float4: 'Number',
  float8: 'Number',
  uuid: 'Uuid',
  date: 'Date',
  time: 'Time',
  timestamp: 'DateTime',
  timestamptz: 'DateTime',
  json: 'Any',
  jsonb: 'Any',
};
/** People read and write these as text, and the database checks it. */
const WRITTEN_AS_TEXT = /^(?:inet|cidr|macaddr8?|interval|timetz|money|xml|bit|varbit|ltree|point|\w+range)$/;
const SQLITE_TYPES: readonly (readonly [RegExp, string])[] = [
  [/^BOOL/i, 'Boolean'],
  [/^(?:DATETIME|TIMESTAMP)/i, 'DateTime'],
  [/^DATE$/i, 'Date'],
  [/^TIME\b/i, 'Time'],
  [/^JSON/i, 'Any'],
];
const SQLITE_NOW = /^\(?(?:CURRENT_TIMESTAMP|datetime\('now'\))\)?$/i;
/** As seconds it would lie in the year 5138, and as milliseconds in 1973. */
const FIRST_MILLISECONDS = 1e11;
/** Julian days, and days written as 20240229, stay below this. As seconds it lies in 1973. */
const FIRST_SECONDS = 1e8;
/** Microseconds, and moments written as 20240229093000, lie above this. As milliseconds it lies in 2286. */
const LAST_MILLISECONDS = 1e13;
/** A JavaScript number holds any decimal of so many digits. */
const EXACT_DIGITS = 15;
export const LONGEST_LINE = 200;

const isText = (value: unknown): value is string => typeof value === 'string';

/** The options of a check that says only `column IN ('a', 'b')`, in either engine's wording. */
function checkedOptions({ name }: CatalogColumn, { checks }: CatalogTable): string[] | undefined {
  const texts = /'((?:[^']|'')*)'/g;
  for (const { condition } of checks) {
    const skeleton = condition
      .replace(texts, '?')
      .replace(/::(?:character varying|\w+)(?:\[\])?|["`()[\]\s]/g, '');
    const subject = /^(?:.+\.)?(.+?)(?:IN|=ANYARRAY)\?(?:,\?)*$/i.exec(skeleton)?.[1];
    if (subject === name)
      return Array.from(condition.matchAll(texts), ([, text = '']) => text.replaceAll("''", "'"));
  }
  return undefined;
}

const enumeration = (values: readonly string[]): PulledField => ({ enum: values });

function textField(column: SampledColumn, table: CatalogTable): PulledField {
  const options = checkedOptions(column, table);
  if (options && !options.includes('')) return enumeration([...new Set(options)]);
  const [max] = column.sizes;
  const hasLines = column.samples.some(
    (text) => isText(text) && (text.includes('\n') || text.length > LONGEST_LINE),
  );
  // SQLite does not hold text to its declared length.
  const isKept = max !== undefined && column.samples.every((text) => Array.from(String(text)).length <= max);
  return { type: hasLines ? 'Text' : 'String', ...(isKept && { validation: { max } }) };
}

function integerField({ type, samples }: SampledColumn): PulledField {
  if (samples.some((value) => Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER)) {
    const note = 'It is text, as it holds numbers too large for JavaScript.';
    return { type: 'String', note };
  }
  return { type: 'Integer', ...(type === 'int2' && { validation: { min: -(2 ** 15), max: 2 ** 15 - 1 } }) };
}

function decimalField({ sizes: [precision, scale = 0] }: CatalogColumn): PulledField {
  if (precision === undefined || scale < 0) return { type: 'Decimal' };
  if (precision > EXACT_DIGITS)
    return {
      type: 'Decimal',
      validation: { scale },
      note: `Values of over ${EXACT_DIGITS} digits are read rounded.`,
    };
  const max = Number(`${'9'.repeat(precision)}e-${scale}`);
  return { type: 'Decimal', validation: { scale, min: -max, max } };
}

function postgresField(column: SampledColumn, table: CatalogTable): PulledField | undefined {
  const { type, labels, isArray, samples } = column;
  if (isArray) {
    const item = type.startsWith('time')
      ? undefined
      : postgresField({ ...column, isArray: false, samples: [] }, { ...table, checks: [] });
    if (!item || samples.includes('levels')) return undefined;
    return { type: [samples.includes('gaps') ? { ...item, nullable: true } : item] };
  }
  if (labels?.length && !labels.includes('')) return enumeration(labels);
  if (/^(?:text|varchar|bpchar|name)$/.test(type)) return textField(column, table);
  if (samples.includes('endless'))
    return { type: 'String', note: 'It is text, as it holds infinity or NaN.' };
  if (POSTGRES_TYPES[type]) return { type: POSTGRES_TYPES[type] };
  if (/^int[248]$/.test(type)) return integerField(column);
  if (type === 'numeric') return decimalField(column);
  if (type === 'citext') return { ...textField(column, table), traits: { caseInsensitive: true } };
  return labels || WRITTEN_AS_TEXT.test(type) ? { type: 'String' } : undefined;
}

function dateFormatOf({ samples: [sample], default: fallback }: SampledColumn): DateFormat {
  if (typeof sample === 'number') return Math.abs(sample) < FIRST_MILLISECONDS ? 'seconds' : 'milliseconds';
  if (isText(sample)) return /T|^[\d-]+$|\.\d+$/.test(sample) && !sample.includes(' ') ? 'iso' : 'sql';
  return /unixepoch|%s/i.test(fallback ?? '') ? 'seconds' : 'sql';
}

/** SQLite holds a column to no type, so its rows may be in a form of the other program's own. */
function canBeReadAs(type: string, { samples, default: fallback }: SampledColumn): boolean {
  if (type === 'Any') return true;
  if (type === 'Boolean') return !samples.some(isText);
  const numbers = samples.filter((value) => typeof value === 'number').filter(Boolean);
  const isCountedFrom1970 =
    numbers.every((value) => Math.abs(value) < LAST_MILLISECONDS) &&
    (type === 'Time' || numbers.length === 0 || numbers.some((value) => Math.abs(value) >= FIRST_SECONDS));
  const form = type === 'Time' ? /^$|\d\d:\d\d(?!.*[ap]m)/i : /^$|^\d{4}-\d\d-\d\d/;
  return (
    isCountedFrom1970 &&
    !/julianday/i.test(fallback ?? '') &&
    samples.filter(isText).every((text) => form.test(text))
  );
}

function sqliteField(column: SampledColumn, table: CatalogTable): PulledField | undefined {
  const { type: affinity, declared, samples } = column;
  if (samples.some((value) => typeof value === 'object') || /BLOB/i.test(declared)) return undefined;
  const isStamped =
    SQLITE_NOW.test(column.default ?? '') && samples.every((value) => /^\d{4}-\d\d-\d\d/.test(String(value)));
  const type =
    SQLITE_TYPES.find(([pattern]) => pattern.test(declared))?.[1] ?? (isStamped ? 'DateTime' : undefined);
  if (type && !canBeReadAs(type, column)) {
    const note = `It is declared as ${declared}, but its values have a form of their own.`;
    return { type: samples.some(isText) ? 'String' : 'Number', note };
  }
  if (type === 'Boolean' || type === 'Any') return { type };
  // Drizzle declares a boolean as an integer, which only its default gives away.
  if (/^(?:true|false)$/i.test(column.default ?? '') && samples.every((value) => value === 0 || value === 1))
    return { type: 'Boolean' };
  if (type) {
    const date = dateFormatOf(column);
    return { type, ...(date !== 'iso' && { db: { sqlite: { date } } }) };
  }
  const isNumeric = affinity === 'INTEGER' || affinity === 'REAL' || /^(?:NUM|DEC|MONEY)/i.test(declared);
  if (affinity === 'TEXT' || samples.some(isText) || (!isNumeric && samples.length === 0))
    return textField(column, table);
  if (affinity === 'INTEGER' && samples.every(Number.isInteger)) return integerField(column);
  if (affinity !== 'NUMERIC') return { type: 'Number' };
  const scale = column.sizes[1] ?? 0;
  const keepsScale = samples.every((value) => Number(Number(value).toFixed(scale)) === value);
  return keepsScale ? decimalField(column) : { type: 'Decimal' };
}

/** `undefined` if no type suits it. */
export function fieldTypeOf(
  column: SampledColumn,
  table: CatalogTable,
  dialect: SqlDialect,
): PulledField | undefined {
  return (dialect === 'postgres' ? postgresField : sqliteField)(column, table);
}
