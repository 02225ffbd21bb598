import { createRegistry, DefinitionError, type Schema } from 'omnischema';
import { extendPath, isOfType, type Path } from 'omnischema/conditions';
import { isStored, memoize } from 'omnischema/fields';
import type { Table } from './tables.js';

/** The table keeps removed records or their history, which only `purge` erases. */
export const keepsRecords = ({ schema }: Table): boolean =>
  schema.db.softDelete === true || schema.db.history === true;

/** With `db.softDelete`, where a removed record has the time of its removal. */
export function deletedPathOf(schema: Schema): Path | undefined {
  if (!schema.db.softDelete) return undefined;
  const field = schema.getField('deletedAt');
  const isStoreOwned = field && !field.isRequired && field.default === undefined && !field.calculate;
  if (isStoreOwned && isStored(field) && isOfType(field, 'DateTime') && !isOfType(field, 'Date'))
    return extendPath(undefined, 'deletedAt', field);
  throw new DefinitionError(
    `${schema.label}.deletedAt: "db.softDelete" needs an optional DateTime here, with no default. Leave the field out, and it is added.`,
  );
}

/** Both options hold for a whole table. */
export function checkKeeping(kind: Schema, tableSchema: Schema): void {
  if (kind.db.history && kind.db.external)
    throw new DefinitionError(
      `${kind.label}: "db.history" would miss the writes of the program that owns this table.`,
    );
  for (const option of ['softDelete', 'history']) {
    if (Boolean(kind.db[option]) === Boolean(tableSchema.db[option])) continue;
    throw new DefinitionError(
      `${kind.label}: "db.${option}" holds for all the subtypes in a table. Set it on ${tableSchema.label} only.`,
    );
  }
}

const HISTORY_SUFFIX = '__history';

export const historyNameOf = (table: string): string => table + HISTORY_SUFFIX;

/** The table whose history a schema holds. It goes by name and shape, so that a schema from a snapshot is known too. */
export function historyOwnerOf(schema: Schema): string | undefined {
  const name = schema.collectionName;
  const isHistory =
    name?.endsWith(HISTORY_SUFFIX) && ['format', 'record', 'changes'].every((key) => schema.getField(key));
  return isHistory ? name?.slice(0, -HISTORY_SUFFIX.length) : undefined;
}

/** The schema of the table that holds another's history. To drivers and migrations it is one like any other. */
export const historySchemaOf = memoize(({ collectionName, label, db }: Schema): Schema => {
  const text = { type: 'String', required: true } as const;
  const integer = { type: 'Integer', required: true } as const;
  const fields = {
    format: integer,
    record: { ...text, trim: false, db: { index: true } },
    version: integer,
    at: { type: 'DateTime', required: true },
    userId: 'Any',
    action: text,
    changes: text,
  } as const;
  const renamedFrom = [db.renamedFrom ?? []].flat().map(historyNameOf);
  return createRegistry().compile(fields, {
    name: historyNameOf(collectionName as string),
    label: `${label} history`,
    db: renamedFrom.length > 0 ? { renamedFrom } : {},
  }) as Schema;
});
