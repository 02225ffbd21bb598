// One table as a schema.
import isEqual from 'lodash/isEqual.js';
import { compileValue, createRegistry, type FieldSpec } from 'omnischema';
import type { PulledField, PulledSchema } from 'omnischema/migrations';
import type { CatalogForeignKey } from '../external/catalog.js';
import type { SqlDialect } from '../sql-text.js';
import { fieldTypeOf } from './column-types.js';
import { camelCase, claim, sentenceCase } from './names.js';
import type { SurveyedColumn, SurveyedTable } from './survey.js';

/** A table that gets a schema. */
export interface Mapped {
  readonly name: string;
  readonly table: SurveyedTable;
  readonly key: SurveyedColumn;
  readonly id: PulledField;
}

const MAY_BE_BLANK = ['String', 'Text'];
const LOOKS_SECRET = /passw(?:or)?d|secret(?!ar)/i;

const withDb = (field: PulledField, db: object): PulledField =>
  Object.keys(db).length === 0 ? field : { ...field, db: { ...(field.db as object), ...db } };

function holdsUuids({ declared, default: fallback, samples }: SurveyedColumn): boolean {
  const isHinted = /uuid/i.test(`${declared} ${fallback}`) || samples.length > 0;
  return isHinted && samples.every((sample) => compileValue('Uuid').is(sample));
}

/** `undefined` if the key's type cannot be that of an id. */
export function idFieldOf(
  key: SurveyedColumn,
  table: SurveyedTable,
  dialect: SqlDialect,
): PulledField | undefined {
  const field = fieldTypeOf(key, table, dialect);
  if (field?.type === 'Integer')
    return key.isNumbered ? { type: 'Integer', db: { sequence: true } } : { ...field, required: true };
  if (field?.type === 'Uuid' || (field?.type === 'String' && holdsUuids(key))) return { type: 'Uuid' };
  if (field?.enum) return { ...field, required: true };
  return field?.type === 'String' || field?.type === 'Text'
    ? { ...field, type: 'String', required: true }
    : undefined;
}

function defaultFor(field: PulledField, { constant }: SurveyedColumn, dialect: SqlDialect): unknown {
  if (constant === undefined || field.schema !== undefined) return undefined;
  // SQLite's are text, and so would be a default of the field's.
  if (dialect === 'sqlite' && field.type === 'Any') return undefined;
  const value = field.type === 'Boolean' && typeof constant === 'number' ? constant !== 0 : constant;
  const { note: _, ...spec } = field;
  return createRegistry()
    .compileValue(spec as FieldSpec)
    .safeParse(value).data;
}

/**
 * Only a NOT NULL column passes its default on: a field's default would replace each NULL at the row's next update.
 * The database applies the others, as a new row names no column that it has no value for.
 */
function withPresence(field: PulledField, column: SurveyedColumn, dialect: SqlDialect): PulledField {
  if (column.isGenerated || column.isNumbered) return { ...field, readOnly: true };
  if (!column.notNull) return field;
  if (column.default !== null) return { ...field, default: defaultFor(field, column, dialect) };
  // NOT NULL allows an empty list and JSON's null, which are no value to a schema.
  if (Array.isArray(field.type) || field.type === 'Any') return field;
  return { ...field, required: MAY_BE_BLANK.includes(field.type as string) ? 'present' : true };
}

function referenceOf(
  column: SurveyedColumn,
  key: CatalogForeignKey,
  all: readonly Mapped[],
  own: PulledField,
): PulledField | undefined {
  const target = all.find(({ table }) => table.name === key.target);
  const isToKey = key.targetColumns.length === 0 || isEqual(key.targetColumns, [target?.key.name]);
  // Text may stand for large integers, but no integer for text.
  const isAlike = target?.id.type !== 'Integer' || own.type === 'Integer';
  if (!target || !isToKey || !isAlike) return undefined;
  const onDelete = key.onDelete === 'clear' && column.notNull ? 'restrict' : key.onDelete;
  return withDb({ schema: target.name }, onDelete === 'restrict' ? {} : { onDelete });
}

export function schemaOf(
  { name, table, key, id }: Mapped,
  all: readonly Mapped[],
  dialect: SqlDialect,
): PulledSchema {
  const notes: string[] = [];
  const fields: Record<string, PulledField> = {
    id: withDb(id, key.name === 'id' ? {} : { column: key.name }),
  };
  const fieldNames = new Map([[key.name, 'id']]);
  const taken = new Set(['id']);
  const usedKeys = new Set<CatalogForeignKey>();

  for (const column of table.columns.filter((each) => each !== key && each.name !== '_version')) {
    const own = fieldTypeOf(column, table, dialect);
    if (!own) {
      const isNeeded = column.notNull && column.default === null && !column.isGenerated;
      const effect = isNeeded
        ? 'It needs a value, so no record can be created here.'
        : 'Updates keep its values.';
      notes.push(`Left out: the column ${column.name} (${column.declared}). ${effect}`);
      continue;
    }
    const foreignKey = table.foreignKeys.find(({ columns }) => isEqual(columns, [column.name]));
    const reference = foreignKey && referenceOf(column, foreignKey, all, own);
    if (reference) usedKeys.add(foreignKey);
    const plainName = camelCase(column.name) || 'column';
    const shortName = reference ? plainName.replace(/Id$/, '') : plainName;
    const isFree =
      shortName === plainName || !table.columns.some((other) => camelCase(other.name) === shortName);
    const fieldName = claim(taken, isFree ? shortName : plainName, plainName);
    const indexes = table.indexes.filter(({ columns }) => isEqual(columns, [column.name]));
    const isUnique = indexes.some(({ unique }) => unique);
    const isSecret = !reference && own.type === 'String' && LOOKS_SECRET.test(column.name);
    const field = {
      ...withPresence(reference ?? own, column, dialect),
      description: column.comment ?? undefined,
      writeOnly: isSecret || undefined,
    };
    fieldNames.set(column.name, fieldName);
    fields[fieldName] = withDb(field, {
      ...(fieldName !== column.name && { column: column.name }),
      // To a schema, a unique list is one whose items no other record has.
      ...(!column.isArray &&
        (isUnique ? { unique: true } : indexes.length > 0 && !reference && { index: true })),
    });
  }

  const indexes = table.indexes.flatMap(({ name: indexName, columns, unique }) => {
    const names = columns?.map((column) => fieldNames.get(column));
    const hasList = table.columns.some((column) => column.isArray && columns?.includes(column.name));
    if (names && !names.includes(undefined) && !hasList)
      return names.length > 1 ? [{ fields: names, ...(unique && { unique }) }] : [];
    if (unique) notes.push(`Left to the database: the unique index ${indexName}.`);
    return [];
  });
  for (const { columns, target } of table.foreignKeys.filter((each) => !usedKeys.has(each)))
    notes.push(`Left to the database: the foreign key from ${columns.join(', ')} to ${target}.`);
  for (const { condition } of table.checks) notes.push(`The database checks: ${condition}`);

  const db = { external: true, table: table.name, ...(indexes.length > 0 && { indexes }) };
  const label = sentenceCase(name);
  return { name, fields, options: { ...(label !== name && { label }), db }, notes };
}
