import { type DataRecord, isPlainObject, type PathKey, setOwn } from 'omnischema';
import {
  comparedType,
  compareRanks,
  fromStoredForm,
  isOfType,
  PERIODS,
  rankOf,
  readTimeZone,
  type Route,
} from 'omnischema/conditions';
import { codecOf } from 'omnischema/fields';
import type { AggregateOptions } from '../contract.js';
import type { Aggregation, Column, Group, GroupKey, Measure } from '../driver.js';
import { refuse } from '../support/refusals.js';
import type { Table } from '../tables/tables.js';
import { readCount } from './arguments.js';
import { columnOf, singleRoute } from './columns.js';
import { readFilter } from './query.js';
import type { Reachable } from './reach.js';

const MAX_GROUPS = 100_000;
const MOST_ENTRIES = { by: 8, values: 32 };
const EXACT_TYPES = ['Integer', 'Decimal', 'Currency'];
/** A quotient's further digits are those of binary rounding. */
const AVERAGE_DIGITS = 15;

/** Gives one of the result's values from those of a group. */
type Outcome = (values: Group['values']) => unknown;

export interface AggregatePlan {
  readonly aggregation: Aggregation;
  readonly present: (groups: readonly Group[]) => DataRecord[];
}

function entriesOf(option: 'by' | 'values', given: unknown = {}): [string, unknown][] {
  if (!isPlainObject(given))
    refuse([option], 'type', `"${option}" is an object, whose keys name the result's.`);
  const entries = Object.entries(given);
  if (entries.length <= MOST_ENTRIES[option]) return entries;
  return refuse([option], 'limit', `"${option}" has at most ${MOST_ENTRIES[option]} entries.`);
}

function readKey(records: Reachable, given: unknown, place: PathKey[], timeZone: string): GroupKey {
  const {
    path: name,
    unit: wanted,
    ...others
  } = isPlainObject(given) ? given : ({ path: given } as DataRecord);
  if (typeof name !== 'string' || Object.keys(others).length > 0)
    refuse(place, 'type', 'Give a path, or { path, unit }.');
  const column = columnOf(singleRoute(records, name, place, 'grouped by'));
  if (wanted === undefined) return column;
  const unit = PERIODS.find((period) => period === wanted);
  if (!unit) refuse([...place, 'unit'], 'enum', `The units are ${PERIODS.join(', ')}.`);
  const { field } = column.path;
  const type = comparedType(field);
  if (type !== 'Date' && type !== 'DateTime')
    refuse([...place, 'unit'], 'type', `${field.label} is not stored as a date.`);
  if (type === 'Date' || timeZone === 'UTC') return { ...column, period: { unit, timeZone: 'UTC' } };
  // Engines disagree on the sign of an offset, and on whether CET has a summer time.
  if (!timeZone.includes('/'))
    refuse(['timeZone'], 'type', 'To group by time, name a place, such as "Europe/Berlin".');
  return { ...column, period: { unit, timeZone } };
}

/** The field that names the currency of an amount, in the nearest record around it that has one. */
function currencyColumn(route: Route<Table>): Column | undefined {
  const { field, keys } = route.path;
  const name = field.kind === 'scalar' ? field.currencyField : undefined;
  if (name === undefined) return undefined;
  const { unbound } = (route.records as Reachable).source;
  const path = keys
    .map((_, depth) => unbound.pathOf([...keys.slice(0, depth), name].join('.')))
    .findLast(Boolean);
  return path && columnOf({ ...route, path });
}

/** Collects what the driver is to compute for the entries of `values`. */
class Measures {
  readonly list: Measure[] = [];
  readonly #records: Reachable;

  constructor(records: Reachable) {
    this.#records = records;
  }

  read(given: unknown, outer: PathKey[]): Outcome {
    if (given === 'count') return this.#number({ operator: 'count', path: this.#records.target.idPath });
    const [[operator, name] = [], ...others] = isPlainObject(given) ? Object.entries(given) : [];
    const known = (['count', 'sum', 'avg', 'min', 'max'] as const).find((each) => each === operator);
    if (!known || typeof name !== 'string' || others.length > 0)
      refuse(
        outer,
        'type',
        `Give 'count', or one of count, sum, avg, min and max with a path, as in { sum: 'total' }.`,
      );
    const place = [...outer, known];
    const route = singleRoute(this.#records, name, place, 'aggregated');
    const column = columnOf(route);
    if (known === 'count') return this.#number({ ...column, operator: known });
    const outcome =
      known === 'min' || known === 'max'
        ? this.#extreme(column, known, place)
        : this.#total(column, known, place);
    const currency = currencyColumn(route);
    if (!currency) return outcome;
    const [first, last] = [
      this.#add({ ...currency, operator: 'min' }),
      this.#add({ ...currency, operator: 'max' }),
    ];
    const message = `A group has ${column.path.field.label} in several currencies. Group by the currency too, or filter by it.`;
    return (values) => (first(values) === last(values) ? outcome(values) : refuse(place, 'rule', message));
  }

  #extreme(column: Column, operator: 'min' | 'max', place: PathKey[]): Outcome {
    const { field } = column.path;
    if (comparedType(field) === 'Boolean')
      refuse(place, 'type', `${field.label} is yes or no. Group by it, and count.`);
    const extreme = this.#add({ ...column, operator });
    return (values) => fromStoredForm(field, extreme(values));
  }

  #total(column: Column, operator: 'sum' | 'avg', place: PathKey[]): Outcome {
    const { field } = column.path;
    if (!isOfType(field, 'Number') || codecOf(field, 'stored'))
      refuse(place, 'type', `${field.label} is not stored as a plain number.`);
    const exact = EXACT_TYPES.some((type) => isOfType(field, type));
    const sum = this.#number({ ...column, operator: 'sum', exact });
    const largest = exact ? Number.MAX_SAFE_INTEGER : Number.MAX_VALUE;
    const message = `The sum of ${field.label} is too large for a number to hold exactly.`;
    if (operator === 'sum')
      return (values) => (Math.abs(sum(values)) <= largest ? sum(values) : refuse(place, 'limit', message));
    const count = this.#number({ ...column, operator: 'count' });
    return (values) =>
      count(values) === 0 ? null : Number((sum(values) / count(values)).toPrecision(AVERAGE_DIGITS));
  }

  #number(measure: Measure): (values: Group['values']) => number {
    const outcome = this.#add(measure);
    // Adding 0 turns -0 into 0.
    return (values) => Number(outcome(values)) + 0;
  }

  #add(measure: Measure): Outcome {
    const index = this.list.push(measure) - 1;
    return (values) => values[index] ?? null;
  }
}

function inKeyOrder(groups: readonly Group[]): Group[] {
  const ranked = groups.map((group) => ({ group, ranks: group.keys.map((key) => rankOf(key)) }));
  ranked.sort((left, right) =>
    left.ranks.reduce<number>((order, rank, index) => order || compareRanks(rank, right.ranks[index]), 0),
  );
  return ranked.map(({ group }) => group);
}

export function planAggregate(records: Reachable, options: Partial<AggregateOptions>): AggregatePlan {
  const filter = readFilter(records, options) ?? { conditions: [{ operator: 'or', conditions: [] }] };
  const timeZone = readTimeZone(options.timeZone ?? records.schema.options.timeZone) ?? 'UTC';
  const limit = readCount('limit', options.limit);
  const keys = entriesOf('by', options.by).map(([name, given]) => ({
    name,
    key: readKey(records, given, ['by', name], timeZone),
  }));
  const measures = new Measures(records);
  const outcomes = entriesOf('values', options.values).map(([name, given]) => {
    if (keys.some((key) => key.name === name))
      refuse(['values', name], 'rule', `"by" has this name already.`);
    return { name, outcome: measures.read(given, ['values', name]) };
  });
  if (keys.length + outcomes.length === 0)
    refuse(['values'], 'required', `Give "values", such as { records: 'count' }.`);

  function rowOf(group: Group): DataRecord {
    const row: DataRecord = {};
    for (const [index, { name, key }] of keys.entries()) {
      const value = group.keys[index] ?? null;
      setOwn(row, name, key.period ? value : fromStoredForm(key.path.field, value));
    }
    for (const { name, outcome } of outcomes) setOwn(row, name, outcome(group.values));
    return row;
  }
  return {
    aggregation: {
      ...filter,
      by: keys.map(({ key }) => key),
      measures: measures.list,
      limit: MAX_GROUPS + 1,
    },
    present(groups) {
      if (groups.length > MAX_GROUPS)
        refuse(['by'], 'limit', `There are more than ${MAX_GROUPS} groups. Ask for fewer.`);
      return inKeyOrder(groups).slice(0, limit).map(rowOf);
    },
  };
}
