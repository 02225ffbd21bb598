import type { Field, Schema } from 'omnischema';
import { isReference, isStored, itemOf, STORED_KEYS, storedFieldsWithin, warnOnce } from 'omnischema/fields';
import {
  columnNameOf,
  keepsUndeclared,
  type Table as StoreTable,
  tableNameOf,
  tableSchemaOf,
} from 'omnischema/store';
import type { SqlDialect } from '../sql-text.js';
import { idTypeOf, nativeType } from './column-types.js';
import { columnFor, conditionFor, type FieldUses, isOfKinds, placeOf, refuseClash } from './columns.js';
import { canIndex, indexFor } from './indexes.js';
import { currencyColumnOf } from './money.js';
import { derivedName, isExternal, Namespace, refuse } from './names.js';
import { isJoined, needsExtra } from './presence.js';
import { ruleChecks } from './rule-checks.js';
import {
  allTables,
  type Check,
  type Column,
  EXTRA,
  type ForeignKey,
  type Table,
  type Tables,
} from './table.js';

/** SQL tables, with the store's description of what they hold. */
export interface Layout extends Tables {
  readonly source: StoreTable;
}

const WIDTHS = {
  postgres: { engine: 'PostgreSQL', columns: 1600, indexKeys: 32 },
  sqlite: { engine: 'SQLite', columns: 2000, indexKeys: 2000 },
};

export function fieldUsesOf(kinds: readonly Schema[]): FieldUses[] {
  const byName = new Map<string, FieldUses>();
  for (const kind of kinds) {
    for (const field of kind.fields.filter(isStored)) {
      const others = byName.get(field.name);
      byName.set(field.name, others ? [...others, { kind, field }] : [{ kind, field }]);
    }
  }
  return [...byName.values()];
}

function targetSchemaOf(field: Field): Schema | undefined {
  const reference = isJoined(field) ? field.item : field;
  return isReference(reference) ? tableSchemaOf(reference.schema) : undefined;
}

/** The table that a reference, or a joined list of them, points at. */
export function targetOf(field: Field): string | undefined {
  const schema = targetSchemaOf(field);
  return schema && tableNameOf(schema);
}

/** None points at another program's table, whose own deletes it would begin to refuse. */
function foreignKeysTo(
  table: string,
  column: string,
  target: Schema | undefined,
  cascades = false,
): ForeignKey[] {
  if (!target || isExternal(target)) return [];
  return [
    { name: derivedName([table, column], 'fkey'), columns: [column], target: tableNameOf(target), cascades },
  ];
}

function check(table: string, column: string, condition: string, alsoRead: readonly string[] = []): Check {
  return { name: derivedName([table, column], 'check'), columns: [column, ...alsoRead], condition };
}

function joinTable(owner: Schema, column: string, schema: Schema, dialect: SqlDialect): Table {
  const name = derivedName([tableNameOf(owner), column]);
  const byTarget = { columns: ['targetId'], keys: ['"targetId"'], unique: false };
  return {
    name,
    columns: [
      { name: 'ownerId', ...idTypeOf(owner, dialect), notNull: true },
      { name: 'position', ...nativeType('integer', dialect), notNull: true },
      { name: 'targetId', ...idTypeOf(tableSchemaOf(schema), dialect), notNull: true },
    ],
    primaryKey: { name: derivedName([name], 'pkey'), columns: ['ownerId', 'position'] },
    checks: [],
    foreignKeys: [
      ...foreignKeysTo(name, 'ownerId', owner, true),
      ...foreignKeysTo(name, 'targetId', tableSchemaOf(schema)),
    ],
    indexes: [{ name: derivedName([name, 'targetId'], 'idx'), ...byTarget }],
  };
}

function checkSharing(allUses: readonly FieldUses[], dialect: SqlDialect): void {
  const names = new Namespace(dialect);
  for (const reserved of [...STORED_KEYS, EXTRA]) names.claim(reserved, `the column "${reserved}"`);
  for (const uses of allUses) {
    const [first] = uses;
    const column = columnNameOf(first.field);
    if (first.field.name !== 'id') names.claimColumn(column, placeOf(first));
    else if (column !== 'id')
      refuse(placeOf(first), '"db.column" names the key of a table only with "db.external". Leave it out.');
    const stray = uses.find(({ field }) => columnNameOf(field) !== column);
    if (stray) refuse(placeOf(stray), `it needs the same "db.column" as ${placeOf(first)}.`);
    const clash = uses.find(
      ({ field }) => isJoined(field) !== isJoined(first.field) || targetOf(field) !== targetOf(first.field),
    );
    if (clash) refuseClash(first, clash);
  }
}

function mainTable(source: StoreTable, columnUses: readonly FieldUses[], dialect: SqlDialect): Table {
  const { schema, kinds, isFamily } = source;
  const name = tableNameOf(schema);
  const columns: Column[] = [
    { name: 'id', ...idTypeOf(schema, dialect), notNull: true },
    { name: '_version', ...nativeType('integer', dialect), notNull: true, default: '1' },
  ];
  const checks: Check[] = [];
  const foreignKeys: ForeignKey[] = [];
  if (isFamily) {
    const names = kinds.map((kind) => kind.collectionName as string);
    columns.push({ name: '_type', ...nativeType('text', dialect), notNull: true });
    checks.push(check(name, '_type', isOfKinds(names.toSorted(), dialect)));
  }
  for (const uses of columnUses) {
    const { field } = uses[0];
    const column = field.name === 'id' ? (columns[0] as Column) : columnFor(uses, kinds.length, dialect);
    if (field.name !== 'id') columns.push(column);
    const condition = conditionFor(uses, column, kinds.length, dialect);
    const currencies = uses.flatMap((use) => currencyColumnOf(use.field, use.kind) ?? []);
    if (condition) checks.push(check(name, column.name, condition, [...new Set(currencies)]));
    foreignKeys.push(...foreignKeysTo(name, column.name, targetSchemaOf(field)));
  }
  if (kinds.some((kind) => keepsUndeclared(kind) || kind.fields.filter(isStored).some(needsExtra)))
    columns.push({ name: EXTRA, ...nativeType('json', dialect), notNull: false });

  const indexes = source.indexes.filter(canIndex).map((index) => indexFor({ name, columns }, index, dialect));
  const primaryKey = { name: derivedName([name], 'pkey'), columns: ['id'] };
  return { name, columns, primaryKey, checks, foreignKeys, indexes };
}

/** A record is read in one statement, so each joined list counts as a column. */
function checkWidth({ main, joins }: Tables, dialect: SqlDialect): void {
  const { engine, columns: most, indexKeys } = WIDTHS[dialect];
  const width = main.columns.length + joins.length;
  if (width > most)
    refuse(
      main.name,
      `it needs ${width} columns, and ${engine} allows ${most}. Move some fields into an embedded record.`,
    );
  if (main.indexes.some(({ keys }) => keys.length > indexKeys))
    refuse(main.name, `an index on ${engine} has at most ${indexKeys} fields.`);
}

/** Only a table's own field has a column. */
function warnOfInnerColumns({ name, fields }: StoreTable): void {
  for (const field of fields) {
    const inner = storedFieldsWithin(field).find(
      (each) => each.db.column && each !== field && each !== itemOf(field),
    );
    if (inner)
      warnOnce(
        `${name}.${field.name}`,
        `it is stored as JSON, where "db.column" on ${inner.label} has no effect.`,
      );
  }
}

function layoutOf(source: StoreTable, dialect: SqlDialect): Layout {
  warnOfInnerColumns(source);
  const allUses = fieldUsesOf(source.kinds);
  checkSharing(allUses, dialect);
  const columnUses = allUses.filter(([{ field }]) => !isJoined(field));
  const joins = allUses.flatMap(([{ field }]) =>
    isJoined(field)
      ? [
          {
            field: field.name,
            table: joinTable(source.schema, columnNameOf(field), field.item.schema, dialect),
          },
        ]
      : [],
  );
  const main = mainTable(source, columnUses, dialect);
  const rules = ruleChecks({ main, joins }, source.kinds, dialect).map((rule) => rule.check);
  const checks = [...main.checks, ...rules.filter(({ columns }) => columns.length > 0)];
  return { source, main: { ...main, checks }, joins };
}

/**
 * The SQL tables for a store's tables, in the same order, without those of other programs. A name that the database
 * cannot have is refused.
 */
export function layOut(sources: readonly StoreTable[], dialect: SqlDialect): Layout[] {
  const names = new Namespace(dialect);
  for (const { name, schema } of sources) names.claimTable(tableNameOf(schema), name);
  const own = sources.filter(({ schema }) => !isExternal(schema));
  return own.map((source) => {
    const layout = layoutOf(source, dialect);
    checkWidth(layout, dialect);
    for (const { field, table } of layout.joins) names.claim(table.name, `${source.name}.${field}`);
    for (const { name, primaryKey, indexes } of allTables(layout)) {
      for (const index of [primaryKey, ...indexes]) names.claim(index.name, `an index of ${name}`);
    }
    return layout;
  });
}
