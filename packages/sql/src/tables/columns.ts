import { compileValue, type Field, type Schema } from 'omnischema';
import { codecOf, isSecret } from 'omnischema/fields';
import {
  fillsWithEmptyList,
  isAlwaysThere,
  namesClass,
  requirementOf,
  writtenDefault,
} from 'omnischema/store';
import { findUnstorable } from '../values/unstorable.js';
import { encoderOf } from '../values/cells.js';
import { literal, quote, type SqlDialect } from '../sql-text.js';
import { valueChecks } from './checks.js';
import { columnTypeOf, nativeType } from './column-types.js';
import { columnNaming, refuse } from './names.js';
import type { Column, ColumnType } from './table.js';

/** A field as one kind of record has it. Outside a single-table family, a table has one kind. */
export interface FieldUse {
  readonly kind: Schema;
  readonly field: Field;
}

/** All that share one column or join table. */
export type FieldUses = readonly [FieldUse, ...FieldUse[]];

const NUMERIC = ['integer', 'decimal', 'float'];

export function placeOf({ kind, field }: FieldUse): string {
  return `${kind.collectionName}.${field.name}`;
}

export function refuseClash(first: FieldUse, other: FieldUse): never {
  refuse(
    placeOf(other),
    `it shares a column with ${placeOf(first)}, whose type differs. Rename one of them.`,
  );
}

export function isOfKinds(kinds: readonly string[], dialect: SqlDialect): string {
  return `"_type" IN (${kinds.map((name) => literal(name, dialect)).join(', ')})`;
}

function sharedType(uses: FieldUses, dialect: SqlDialect): ColumnType {
  let shared = columnTypeOf(uses[0].field, dialect);
  for (const use of uses) {
    const { storage, type } = columnTypeOf(use.field, dialect);
    if (storage === shared.storage && type === shared.type) continue;
    if (storage === shared.storage) shared = nativeType(storage, dialect);
    else if (NUMERIC.includes(storage) && NUMERIC.includes(shared.storage))
      shared = nativeType('float', dialect);
    else refuseClash(uses[0], use);
  }
  return shared;
}

/** Other defaults are the store's to apply: they may call functions, or must be hashed or encoded. */
function defaultOf(field: Field): unknown {
  if (field.when || field.calculate || !isAlwaysThere(field)) return undefined;
  const written = writtenDefault(field);
  if (field.kind === 'list') {
    const isEmpty = written === undefined || (written as unknown[] | null)?.length === 0;
    return isEmpty && requirementOf(field) === false && fillsWithEmptyList(field) ? [] : undefined;
  }
  const isPlain =
    field.kind === 'scalar' && !isSecret(field) && !namesClass(field) && !codecOf(field, 'stored');
  return isPlain && written !== undefined ? compileValue(field).parse(undefined) : undefined;
}

function defaultSql(field: Field, { storage }: ColumnType, dialect: SqlDialect): string | undefined {
  const value = defaultOf(field);
  if (value === undefined || value === null || findUnstorable(value, dialect)) return undefined;
  return literal(encoderOf(field, storage, dialect)(value), dialect);
}

const neverNull = (field: Field): boolean => isAlwaysThere(field) && !field.nullable;

export function columnFor(uses: FieldUses, kindCount: number, dialect: SqlDialect): Column {
  const type = sharedType(uses, dialect);
  const isEveryones = uses.length === kindCount;
  const [sharedDefault, ...others] = new Set(uses.map(({ field }) => defaultSql(field, type, dialect)));
  return {
    ...columnNaming(uses[0].field),
    ...type,
    notNull: isEveryones && uses.every(({ field }) => neverNull(field)),
    ...(isEveryones && others.length === 0 && sharedDefault !== undefined && { default: sharedDefault }),
  };
}

/** What a column's values must meet, or `''`. Where kinds differ, each is held to its own field. */
export function conditionFor(
  uses: FieldUses,
  column: Column,
  kindCount: number,
  dialect: SqlDialect,
): string {
  const kindsByCondition = new Map<string, string[]>();
  for (const { kind, field } of uses) {
    const present = neverNull(field) && !column.notNull ? [`${quote(column.name)} IS NOT NULL`] : [];
    const condition = [...present, ...valueChecks(field, kind, column, dialect).conditions].join(' AND ');
    kindsByCondition.set(condition, [
      ...(kindsByCondition.get(condition) ?? []),
      kind.collectionName as string,
    ]);
  }
  return [...kindsByCondition]
    .filter(([condition]) => condition !== '')
    .map(([condition, kinds]) =>
      kinds.length === kindCount
        ? condition
        : `(NOT ${isOfKinds(kinds.toSorted(), dialect)} OR ${condition})`,
    )
    .toSorted()
    .join(' AND ');
}
