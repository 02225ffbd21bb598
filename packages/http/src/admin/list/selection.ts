import type { Schema } from 'omnischema';
import type { Collection, Where } from 'omnischema/store';
import { type ListQuery, readQuery, refuseQuery, splitFilterName } from '../../resources/query.js';
import { type AdminContext, LIST_STATE } from '../admin-context.js';
import { OUTCOMES } from '../show/outcomes.js';
import { searchOptions } from '../show/search.js';
import { boundsOf, dayIn, isPeriod, PERIOD, PERIODS } from './periods.js';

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

const isPeriodFilter = (name: string): boolean => splitFilterName(name)[1] === PERIOD;

function periodConditions({ admin }: AdminContext, parameters: URLSearchParams): Where[] {
  return [...parameters].flatMap(([name, period]): Where[] => {
    if (!isPeriodFilter(name)) return [];
    if (!isPeriod(period)) refuseQuery(name, 'enum', `The periods are ${PERIODS.join(', ')}.`);
    return [{ [splitFilterName(name)[0]]: boundsOf(period, dayIn(admin.timeZone)) }];
  });
}

export async function readSelection(context: AdminContext, schema: Schema): Promise<Selection> {
  await context.must('list', schema);
  const { timeZone } = context.admin;
  // A form submits its blank boxes too, and they filter nothing.
  const given = [...context.query].filter(([, value]) => value !== '');
  const parameters = new URLSearchParams(given.filter(([name]) => !NOT_CARRIED.includes(name)));
  const asInApi = [...parameters].filter(([name]) => !isPeriodFilter(name));
  const paged = new URLSearchParams([...asInApi, ...given.filter(([name]) => name === 'offset')]);
  // The API's other parameters would give rows that the page cannot draw, or records from the bin.
  const stray = asInApi.find(([name]) => name.startsWith('$') && name !== '$where');
  if (stray) refuseQuery(stray[0], 'unknown', 'A list takes filters, $where, search and sort.');
  const { filter, ...query } = await readQuery(context, schema, paged);
  const periods = periodConditions(context, parameters);
  return {
    ...query,
    filter: {
      ...filter,
      ...(periods.length > 0 && { where: { $and: [filter.where ?? {}, ...periods] }, convert: true }),
      ...(await searchOptions(context, schema, filter.search)),
      timeZone,
    },
    collate: true,
    parameters,
    collection: await context.collection(timeZone ? schema.with({ timeZone }) : schema),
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
