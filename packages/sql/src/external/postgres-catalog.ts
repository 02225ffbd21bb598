import type { Session } from '../connection/session.js';
import { kysely } from '../peer.js';
import {
  type Catalog,
  type CatalogCheck,
  type CatalogColumn,
  type CatalogForeignKey,
  type CatalogIndex,
  type CatalogTable,
  type Relation,
  sizesIn,
} from './catalog.js';

/** A domain stands for its base type. */
const COLUMNS = `
  SELECT attname AS name, format_type(base.oid, greatest(atttypmod, own.typtypmod)) AS declared,
    coalesce(item.typname, base.typname) AS type, item.oid IS NOT NULL AS "isArray",
    (SELECT jsonb_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = coalesce(item.oid, base.oid)) AS labels,
    CASE WHEN collname IN ('C', 'POSIX') THEN 'C' WHEN collname <> 'default' THEN 'other'
      WHEN collname = 'default' THEN (
        SELECT CASE WHEN datcollate IN ('C', 'POSIX') AND coalesce(to_jsonb(db) ->> 'datlocprovider', 'c') = 'c' THEN 'C' ELSE 'default' END
        FROM pg_database AS db WHERE datname = current_database())
    END AS collation,
    attnotnull OR own.typnotnull AS "notNull",
    CASE WHEN attidentity <> '' THEN format('nextval(%L)', pg_get_serial_sequence(attrelid::regclass::text, attname))
      WHEN attgenerated = '' THEN coalesce(pg_get_expr(adbin, adrelid), own.typdefault)
    END AS default,
    attgenerated <> '' AS "isGenerated", col_description(attrelid, attnum) AS comment
  FROM pg_attribute
  JOIN pg_type AS own ON own.oid = atttypid
  JOIN pg_type AS base ON base.oid = CASE own.typtype WHEN 'd' THEN own.typbasetype ELSE own.oid END
  LEFT JOIN pg_type AS item ON item.typarray = base.oid
  LEFT JOIN pg_collation ON pg_collation.oid = attcollation
  LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
  WHERE attrelid = to_regclass($1) AND attnum > 0 AND NOT attisdropped ORDER BY attnum`;

const namesOf = (table: string, numbers: string): string => `ARRAY(
  SELECT attname::text FROM unnest(${numbers}) WITH ORDINALITY AS key (number, position)
  JOIN pg_attribute ON attrelid = ${table} AND attnum = number ORDER BY position)`;

const INDEXES = `
  SELECT relname AS name, indisunique AS unique, indisprimary AS "isPrimary",
    CASE WHEN indexprs IS NULL AND indpred IS NULL THEN ${namesOf('indrelid', '(indkey::int2[])[0:indnkeyatts - 1]')} END AS columns
  FROM pg_index JOIN pg_class ON pg_class.oid = indexrelid
  WHERE indrelid = to_regclass($1) AND indisvalid ORDER BY relname`;

const FOREIGN_KEYS = `
  SELECT ${namesOf('conrelid', 'conkey')} AS columns, ${namesOf('confrelid', 'confkey')} AS "targetColumns",
    CASE WHEN relnamespace = connamespace THEN relname::text ELSE relnamespace::regnamespace || '.' || relname END AS target,
    CASE confdeltype WHEN 'c' THEN 'cascade' WHEN 'n' THEN 'clear' ELSE 'restrict' END AS "onDelete",
    condeferred AS "isDeferred"
  FROM pg_constraint JOIN pg_class ON pg_class.oid = confrelid
  WHERE conrelid = to_regclass($1) AND contype = 'f' AND conparentid = 0 ORDER BY conname`;

const CHECKS = `
  SELECT conname AS name, pg_get_expr(conbin, conrelid) AS condition, ${namesOf('conrelid', 'conkey')} AS columns
  FROM pg_constraint WHERE conrelid = to_regclass($1) AND contype = 'c' ORDER BY conname`;

async function describe(session: Session, name: string): Promise<CatalogTable | undefined> {
  const ask = <Row>(text: string): Promise<Row[]> =>
    session.query<Row>({ text, values: [session.table(name)] });
  const columns = await ask<CatalogColumn>(COLUMNS);
  if (columns.length === 0) return undefined;
  const indexes = await ask<CatalogIndex & { isPrimary: boolean }>(INDEXES);
  return {
    name,
    columns: columns.map((column) => ({
      ...column,
      sizes: sizesIn(column.declared),
      isNumbered: /^nextval\('(?:[^']|'')+'(?:::regclass)?\)$/.test(column.default ?? ''),
    })),
    primaryKey: indexes.find(({ isPrimary }) => isPrimary)?.columns ?? [],
    indexes: indexes.filter(({ isPrimary }) => !isPrimary),
    foreignKeys: await ask<CatalogForeignKey>(FOREIGN_KEYS),
    checks: await ask<CatalogCheck>(CHECKS),
  };
}

export function postgresCatalog(session: Session): Catalog {
  return {
    describe: (name) => describe(session, name),
    relations: () =>
      session.query<Relation>(kysely().sql`
        SELECT relname AS name,
          CASE WHEN relkind IN ('v', 'm') THEN 'it is a view' WHEN relkind = 'f' THEN 'it is a foreign table'
            WHEN NOT has_table_privilege(pg_class.oid, 'SELECT') THEN 'this role may not read it' END AS obstacle
        FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
        WHERE nspname = ${session.namespace} AND relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT relispartition
        ORDER BY relname`),
  };
}
