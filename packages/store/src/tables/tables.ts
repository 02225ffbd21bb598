import { DefinitionError, type Field, listSchemas, type Schema, type Schemas } from 'omnischema';
import { idPathOf, isOfType, type Path, resolvePath } from 'omnischema/conditions';
import {
  foreignKeyOf,
  hasStoredCodecs,
  isReference,
  isStored,
  itemOf,
  storedFieldsWithin,
} from 'omnischema/fields';
import { type Index, indexesOf } from './indexes.js';
import { checkKeeping, deletedPathOf, historyNameOf, historyOwnerOf, historySchemaOf } from './keeping.js';
import { checkOnDelete } from './on-delete.js';

/** One collection or table, and all that a driver needs to lay it out. */
export interface Table {
  readonly name: string;
  /** The schema it is named after. */
  readonly schema: Schema;
  /** That schema, then the descendants that share the table. */
  readonly kinds: readonly Schema[];
  /** Its records have a `_type`. */
  readonly isFamily: boolean;
  /** Its field is the declared `id`, or else a String. */
  readonly idPath: Path;
  /** The stored fields of all kinds, without `id`. Where kinds share a name, the first kind's field stands. */
  readonly fields: readonly Field[];
  /** Those that the schemas ask for, and one for each reference. The id has none here. */
  readonly indexes: readonly Index[];
  /** With `db.softDelete`, where a removed record has the time of its removal. */
  readonly deletedPath?: Path | undefined;
  /** For a table that the store keeps for `db.history`, the name of the table whose history it is. */
  readonly historyOf?: string | undefined;
}

/** The schema whose table holds this one's records: itself, unless it belongs to a single-collection family. */
export function tableSchemaOf(schema: Schema): Schema {
  const parent = schema.parentSchema;
  const sharesTable = parent?.db.inheritance === 'single' && parent.collectionName !== undefined;
  return sharesTable ? tableSchemaOf(parent) : schema;
}

/** True for the ancestor itself too. It goes by name, as a schema may have been compiled again. */
export function descendsFrom(schema: Schema | undefined, ancestor: Schema<unknown>): boolean {
  if (!schema) return false;
  return schema.collectionName === ancestor.collectionName || descendsFrom(schema.parentSchema, ancestor);
}

function relativesOf(schema: Schema): Schema[] {
  const foreign = schema.fields.filter((field) => foreignKeyOf(field) !== undefined).map(itemOf);
  const targets = [...storedFieldsWithin(schema.root), ...foreign]
    .filter(isReference)
    .map((field) => field.schema);
  return tableSchemaOf(schema) === schema ? targets : [schema.parentSchema as Schema, ...targets];
}

function checkForeignKey(schema: Schema, field: Field, foreignKey: string): void {
  const item = itemOf(field);
  const pointer = isReference(item) ? resolvePath(item.schema, foreignKey) : undefined;
  if (pointer && (isReference(pointer.field) || pointer.field.kind === 'scalar')) return;
  throw new DefinitionError(
    `${schema.label}.${field.name}: "db.foreignKeyField" names "${foreignKey}", which is not a stored reference of a named schema. Name the field that points here.`,
  );
}

function checkStorable(schema: Schema): void {
  // This throws for a stored codec inside a union.
  hasStoredCodecs(schema.root);
  checkOnDelete(schema);
  const root = tableSchemaOf(schema);
  checkKeeping(schema, root);
  if (schema.db.table !== undefined && schema.db.table !== root.db.table)
    throw new DefinitionError(
      `${schema.collectionName}: it shares the table of ${root.collectionName}, so it takes no "db.table".`,
    );
  const embedded = storedFieldsWithin(schema.root).find(
    (field) => field.db.sequence && !schema.fields.includes(field),
  );
  if (embedded) {
    throw new DefinitionError(
      `${schema.label}: "db.sequence" on ${embedded.label} numbers only a record's own fields, not those inside lists or embedded records.`,
    );
  }
  for (const field of schema.fields) {
    const place = `${schema.label}.${field.name}`;
    const foreignKey = foreignKeyOf(field);
    if (foreignKey !== undefined) checkForeignKey(schema, field, foreignKey);
    if (field.name === '_version' || field.name === '_type') {
      throw new DefinitionError(`${place}: stores keep this key for themselves. Rename the field.`);
    }
    if (field.name === 'id' && !isOfType(field, 'String') && !isOfType(field, 'Number')) {
      throw new DefinitionError(
        `${place}: a record's id is text or an integer. Change its type, or rename it.`,
      );
    }
  }
}

function tableOf(schema: Schema, descendants: readonly Schema[]): Table {
  const kinds = [schema, ...descendants];
  const fields = new Map<string, Field>();
  for (const field of kinds.flatMap((kind) => kind.fields)) {
    if (isStored(field) && field.name !== 'id' && !fields.has(field.name)) fields.set(field.name, field);
  }
  const historyOf = historyOwnerOf(schema);
  return {
    name: schema.collectionName as string,
    schema,
    kinds,
    isFamily: schema.db.inheritance === 'single',
    idPath: idPathOf(schema),
    fields: [...fields.values()],
    indexes: indexesOf(kinds),
    ...(schema.db.softDelete && { deletedPath: deletedPathOf(schema) }),
    ...(historyOf !== undefined && { historyOf }),
  };
}

function historySchemaFor(schema: Schema, known: ReadonlyMap<string, Schema>): Schema {
  const name = historyNameOf(schema.collectionName as string);
  const given = known.get(name);
  if (!given || historyOwnerOf(given) !== undefined) return historySchemaOf(schema);
  throw new DefinitionError(`${name}: the history of ${schema.label} needs this name. Rename the schema.`);
}

/**
 * The tables for the named schemas, for all that they refer to, and for their history. Of two schemas with one name,
 * the first stands.
 *
 * @example
 * planTables([Transaction]).map(({ name }) => name); // ['Transaction', 'Customer']
 */
export function planTables(schemas: Schemas): Table[] {
  const byName = new Map<string, Schema>();
  const add = (schema: Schema): void => {
    const name = schema.collectionName;
    if (name !== undefined && !byName.has(name)) byName.set(name, schema);
  };
  listSchemas(schemas).forEach(add);
  for (const schema of byName.values()) relativesOf(schema).forEach(add);
  for (const schema of byName.values())
    if (schema.db.history && tableSchemaOf(schema) === schema) add(historySchemaFor(schema, byName));

  const all = [...byName.values()];
  all.forEach(checkStorable);
  const members = all.filter((schema) => tableSchemaOf(schema) !== schema);
  return all
    .filter((schema) => !members.includes(schema))
    .map((schema) =>
      tableOf(
        schema,
        members.filter((member) => tableSchemaOf(member).collectionName === schema.collectionName),
      ),
    );
}
