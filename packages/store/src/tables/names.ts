import type { Field, Schema } from 'omnischema';
import { itemOf } from 'omnischema/fields';

/** What the database calls the table or collection of a schema that has its own. */
export function tableNameOf({ db, collectionName }: Schema): string {
  return typeof db.table === 'string' ? db.table : (collectionName as string);
}

/** What the database calls the column or key of a field. */
export function columnNameOf(field: Field): string {
  const column = field.db.column ?? itemOf(field).db.column;
  return typeof column === 'string' ? column : field.name;
}
