import type { DataRecord, Schema } from 'omnischema';
import { foreignKeyOf, isReference, type Row } from 'omnischema/store';
import { leafOf, publicSteps } from '../resources/paths.js';
import { present } from '../resources/present.js';
import { entriesOf, refuseQuery } from '../resources/query.js';
import type { Visit } from '../resources/visit.js';

const MAX_PATHS = 10;
const MAX_LINKS = 3;
/** Records that point at each other multiply when written out. */
const MAX_POPULATED = 20_000;

/** The paths to populate. Looking up the records that point here is listing them, and is authorised as that. */
export async function readPopulate(
  visit: Visit,
  schema: Schema,
  parameters: URLSearchParams,
): Promise<string[]> {
  const paths = [...new Set(entriesOf(parameters, 'populate'))];
  if (paths.length > MAX_PATHS) refuseQuery('populate', 'limit', `Give at most ${MAX_PATHS} paths.`);
  for (const path of paths) {
    const steps = publicSteps(schema, path, leafOf);
    if (!steps) refuseQuery('populate', 'unknown', `${schema.label} has no such reference.`);
    if (steps.filter((fields) => fields.map(leafOf).some(isReference)).length > MAX_LINKS) {
      refuseQuery('populate', 'limit', `A path follows at most ${MAX_LINKS} references.`);
    }
    for (const field of steps.flat().filter(foreignKeyOf)) await visit.must('list', field.type as Schema);
  }
  return paths;
}

/** Presents records, provided that the request may read each one that was populated into them. */
export async function presentPopulated(
  visit: Visit,
  schema: Schema,
  records: readonly Row[],
): Promise<DataRecord[]> {
  const populated = new Map<Row, Schema>();
  let count = 0;
  const note = (target: Schema, record: Row): void => {
    if (++count > MAX_POPULATED) {
      refuseQuery(
        'populate',
        'limit',
        `More than ${MAX_POPULATED} records would be populated. Ask for fewer.`,
      );
    }
    populated.set(record, target);
  };
  const shown = records.map((record) => present(schema, record, note));
  for (const [record, target] of populated) {
    for (const kind of new Set([target, target.kindOf(record)])) await visit.must('read', kind, record.id);
  }
  return shown;
}
