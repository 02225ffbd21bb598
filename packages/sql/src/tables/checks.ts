import type { Field, ScalarField, Schema } from 'omnischema';
import { codecOf, isReference, isSecret } from 'omnischema/fields';
import { columnNameOf, namesClass, requirementOf } from 'omnischema/store';
import { isStorableText } from '../values/unstorable.js';
import { encoderOf } from '../values/cells.js';
import { literal, quote, type SqlDialect } from '../sql-text.js';
import { isNative } from './column-types.js';
import { currencyColumnOf, scaleSql } from './money.js';
import { isJoined } from './presence.js';
import type { ColumnType } from './table.js';

/** What a column's CHECK says about a field's values. It never refuses a good one. */
export interface ValueChecks {
  readonly conditions: string[];
  /** What only the store checks. */
  readonly unchecked: string[];
}

const FORMATS = ['Email', 'Url', 'Phone', 'CreditCardNumber', 'Uuid', 'CurrencyCode', 'Country'];
const SQLITE_DATES: Partial<Record<string, string>> = {
  moment: 'date format',
  day: 'date format',
  time: 'time format',
};

function between(subject: string, min: string | undefined, max: string | undefined): string[] {
  if (min !== undefined && max !== undefined) return [`${subject} BETWEEN ${min} AND ${max}`];
  return min !== undefined ? [`${subject} >= ${min}`] : max !== undefined ? [`${subject} <= ${max}`] : [];
}

const finite = (bound: unknown): string | undefined => (Number.isFinite(bound) ? String(bound) : undefined);

function textConditions(field: ScalarField, text: string, dialect: SqlDialect): string[] {
  const { min, max } = field.validation;
  const lengths = between(`length(${text})`, finite(min), finite(max));
  // SQLite counts only up to the first NUL.
  const excuseNul = dialect === 'sqlite' && min !== undefined;
  return [
    ...(requirementOf(field) === true && !field.enumValues ? [`${text} <> ''`] : []),
    ...lengths.map((condition) => (excuseNul ? `(${condition} OR instr(${text}, char(0)) > 0)` : condition)),
  ];
}

function scalarChecks(
  field: ScalarField,
  kind: Schema,
  column: ColumnType,
  dialect: SqlDialect,
): ValueChecks {
  const { min, max, equals, patterns } = field.validation;
  const { storage } = column;
  const name = quote(columnNameOf(field));
  const subject = storage === 'text' && !isNative(column, dialect) ? `${name}::text` : name;
  const encode = encoderOf(field, storage, dialect);
  const write = (value: unknown): string => literal(encode(value), dialect);
  const bound = (value: unknown): string | undefined =>
    value instanceof Date ? write(value) : finite(value);
  const conditions =
    storage === 'text' ? textConditions(field, subject, dialect) : between(name, bound(min), bound(max));

  const allowed = equals === undefined ? field.enumValues?.map(({ value }) => value) : [equals];
  const options = allowed?.filter(
    (value) => value !== null && (typeof value !== 'string' || isStorableText(value, dialect)),
  );
  const isEitherWay = storage === 'boolean' && options?.length !== 1;
  if (isEitherWay && dialect === 'sqlite') conditions.push(`${name} IN (0, 1)`);
  if (!isEitherWay && options?.length)
    conditions.push(`${subject} IN (${options.map(write).toSorted().join(', ')})`);

  const scale = scaleSql(field, kind);
  const checksScale = scale !== undefined && column.type === 'numeric';
  if (checksScale) conditions.push(`${name} = round(${name}, ${scale})`);
  const hasHiddenCurrency = field.validation.scale === undefined && !currencyColumnOf(field, kind);
  const unchecked = [
    FORMATS.some((format) => field.type.isBuiltIn(format)) && 'format',
    dialect === 'sqlite' && SQLITE_DATES[storage],
    patterns.length > 0 && 'pattern',
    scale !== undefined && storage !== 'integer' && (!checksScale || hasHiddenCurrency) && 'scale',
  ];
  return { conditions, unchecked: unchecked.filter((what) => typeof what === 'string') };
}

function jsonChecks(field: Field, dialect: SqlDialect): ValueChecks {
  const name = quote(columnNameOf(field));
  const [typeOf, lengthOf] =
    dialect === 'postgres' ? ['jsonb_typeof', 'jsonb_array_length'] : ['json_type', 'json_array_length'];
  const isFree = field.kind === 'scalar' && field.type.name === 'Any' && !field.enumValues;
  const unchecked = isFree ? [] : ['contents'];
  if (field.kind === 'scalar' || field.kind === 'union')
    return { conditions: dialect === 'sqlite' ? [`json_valid(${name})`] : [], unchecked };

  const isArray = field.kind === 'list' || field.kind === 'tuple';
  const conditions = [`${typeOf}(${name}) = '${isArray ? 'array' : 'object'}'`];
  if (field.kind === 'list') {
    const { minItems, maxItems } = field.validation;
    const fewest = minItems || (requirementOf(field) === true ? 1 : undefined);
    conditions.push(...between(`${lengthOf}(${name})`, finite(fewest), finite(maxItems)));
  }
  return { conditions, unchecked };
}

function checksByKind(field: Field, kind: Schema, column: ColumnType, dialect: SqlDialect): ValueChecks {
  const only = (what: string | false): ValueChecks => ({ conditions: [], unchecked: what ? [what] : [] });
  const { minItems, maxItems, uniqueItems } = field.validation;
  if (isJoined(field))
    return only(!!(minItems || maxItems || uniqueItems || requirementOf(field)) && 'items');
  if (isReference(field)) return only(false);
  if (isSecret(field)) return only('all, as the column holds a hash');
  if (codecOf(field, 'stored')) return only('all, as the column holds an encoded value');
  if (namesClass(field)) return only('format');
  if (field.kind === 'scalar' && column.storage !== 'json') return scalarChecks(field, kind, column, dialect);
  return jsonChecks(field, dialect);
}

export function valueChecks(
  field: Field,
  kind: Schema,
  column: ColumnType,
  dialect: SqlDialect,
): ValueChecks {
  const { conditions, unchecked } = checksByKind(field, kind, column, dialect);
  if (field.validation.rules.length > 0) unchecked.push('rules');
  if (field.when) unchecked.push('condition');
  if (field.calculate) unchecked.push('calculation');
  return { conditions, unchecked };
}
