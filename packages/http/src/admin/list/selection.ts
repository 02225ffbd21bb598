import type { Schema } from 'omnischema';
import type { Collection } from 'omnischema/store';
import { type ListQuery, readListQuery } from '../../resources/query.js';
import { type AdminVisit, LIST_STATE } from '../admin-visit.js';
import { OUTCOMES } from '../show/outcomes.js';

/** The records that a list page or an export is about. */
export interface Selection extends ListQuery {
  /** The search, filters and order, as in the API. Links carry them on. */
  readonly parameters: URLSearchParams;
  readonly collection: Collection;
}

const NOT_CARRIED: readonly string[] = [
  ...Object.values(OUTCOMES),
  LIST_STATE,
  'offset',
  'limit',
  'populate',
];

export async function readSelection(visit: AdminVisit, schema: Schema): Promise<Selection> {
  await visit.must('list', schema);
  const { timeZone } = visit.admin;
  // A form submits its blank boxes too, and they filter nothing.
  const given = [...visit.query].filter(([, value]) => value !== '');
  const parameters = new URLSearchParams(given.filter(([name]) => !NOT_CARRIED.includes(name)));
  const paged = new URLSearchParams([...parameters, ...given.filter(([name]) => name === 'offset')]);
  return {
    ...readListQuery(schema, paged, visit.settings.maxLimit),
    parameters,
    collection: await visit.collection(timeZone ? schema.with({ timeZone }) : schema),
  };
}

/** A copy with some parameters set, or taken out by `undefined`. */
export function changed(
  parameters: URLSearchParams,
  changes: Record<string, string | undefined>,
): URLSearchParams {
  const copy = new URLSearchParams(parameters);
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) copy.delete(name);
    else copy.set(name, value);
  }
  return copy;
}
