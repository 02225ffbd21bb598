// Documents are grouped twice: by their stored values, which is cheap, and then those few groups by their final keys.
import { type DataRecord, resolveCurrency } from 'omnischema';
import type { Aggregation, Group, GroupKey, Measure } from 'omnischema/store';
import { dayOf } from '../conditions/days.js';
import { lowerCasing } from '../conditions/text.js';
import { asInRow, hasValue, ifText, isOfBsonType, ROOT, valueAt } from '../conditions/values.js';
import { fromDecimal } from '../values/decimals.js';
import { holdsObjectIds, isIdPath } from '../values/ids.js';
import { readDocuments, type TableAccess } from './access.js';
import { Joins } from './joins.js';
import { budgetFor, select, type Selection } from './selection.js';

/** What the values' own rounding and two compensated sums can add up to, as a share of the values' magnitudes. */
const SUM_ERROR = 2 * Number.EPSILON;
const INEXACT = Symbol('inexact');

/** How a measure is worked out: the accumulators of the first grouping, and the value for a group's totals. */
interface Tally {
  readonly accumulators: Readonly<
    Record<string, readonly [operator: '$sum' | '$min' | '$max', operand: unknown]>
  >;
  readonly read: (totals: DataRecord) => unknown;
}

/** The first day of the period, as its midnight in UTC. */
function periodOf(value: unknown, { unit, timeZone }: NonNullable<GroupKey['period']>): unknown {
  const start = {
    $dateTrunc: { date: timeZone === 'UTC' ? value : dayOf(value, timeZone), unit, startOfWeek: 'monday' },
  };
  return { $cond: [isOfBsonType(value, 'date'), start, null] };
}

/** A total may be a Decimal128 or a Long. */
const toNumber = (total: unknown): number => (typeof total === 'number' ? total : Number(String(total)));

/** The decimal that JavaScript prints. `$toDecimal` keeps 15 digits of a double, which are mostly all. */
function printedDecimal(value: unknown): unknown {
  const checked = {
    $let: {
      vars: { short: { $toDecimal: value } },
      in: {
        $cond: [{ $eq: [{ $toDouble: '$$short' }, value] }, '$$short', { $toDecimal: { $toString: value } }],
      },
    },
  };
  return {
    $cond: [
      isOfBsonType(value, 'double'),
      checked,
      { $cond: [{ $isNumber: value }, { $toDecimal: value }, null] },
    ],
  };
}

/**
 * Decimal arithmetic takes several times as long. So amounts with a known number of decimals are added as doubles and
 * rounded, which is exact if the error is provably less than half of the last decimal.
 */
function roundedSum(name: string, value: unknown, scale: number): Tally {
  const leastName = `${name}least`;
  const greatestError = 0.25 / 10 ** scale;
  return {
    accumulators: { [name]: ['$sum', value], [leastName]: ['$min', value], count: ['$sum', 1] },
    read(totals) {
      if (totals[leastName] === null) return null;
      const sum = toNumber(totals[name]);
      const least = toNumber(totals[leastName]);
      const error = SUM_ERROR * (Math.abs(sum) + 2 * (totals.count as number) * Math.max(0, -least));
      const rounded = Number(sum.toFixed(scale));
      return error < greatestError && Math.abs(sum - rounded) <= error ? rounded : INEXACT;
    },
  };
}

function tallyOf(measure: Measure, name: string, value: unknown, mayRound: boolean): Tally {
  const { operator, path, exact, via } = measure;
  if (operator === 'count') {
    const isOfAll = isIdPath(path) && !via?.length;
    const key = isOfAll ? 'count' : name;
    return {
      accumulators: { [key]: ['$sum', isOfAll ? 1 : { $cond: [hasValue(value), 1, 0] }] },
      read: (totals) => totals[key] ?? 0,
    };
  }
  if (operator !== 'sum') {
    return {
      accumulators: { [name]: [`$${operator}`, holdsObjectIds(path) ? asInRow(value, path) : value] },
      read: (totals) => fromDecimal(totals[name]) ?? null,
    };
  }
  const { scale } = resolveCurrency(path.field, []).validation;
  if (exact && mayRound && scale !== undefined) return roundedSum(name, value, scale);
  return {
    accumulators: {
      [name]: ['$sum', exact ? printedDecimal(value) : value],
      [`${name}least`]: ['$min', value],
    },
    read: (totals) => (totals[`${name}least`] === null ? null : toNumber(totals[name])),
  };
}

/** A key that lies behind a reference is looked up once for each id, and not for each document. */
async function planKey(
  key: GroupKey,
  name: string,
  joins: Joins,
): Promise<{ first: unknown; final: unknown }> {
  const { via = [], path, period } = key;
  const inPeriod = (value: unknown): unknown => (period ? periodOf(value, period) : value);
  const grouped = `$_id.${name}`;
  const first = via[0] ? valueAt(ROOT, via[0].path) : inPeriod(valueAt(ROOT, path));
  const value = asInRow(via[0] ? inPeriod(await joins.valueOf(key, grouped)) : grouped, path);
  return { first, final: { $ifNull: [path.ignoresCase ? ifText(value, lowerCasing().apply) : value, null] } };
}

/** The server knows one lower case of Σ, and JavaScript chooses by its place. */
const readKey = ({ path }: GroupKey, value: unknown): unknown =>
  path.ignoresCase && typeof value === 'string' ? value.replaceAll('σ', 'Σ').toLowerCase() : value;

async function readGroups(
  access: TableAccess,
  { filter, stages }: Selection,
  { by, measures, limit }: Aggregation,
  mayRound: boolean,
): Promise<Group[]> {
  const budget = budgetFor();
  const [forDocuments, forGroups] = [new Joins(access, budget), new Joins(access, budget)];
  const tallies: Tally[] = [];
  for (const [index, measure] of measures.entries())
    tallies.push(tallyOf(measure, `value${index}`, await forDocuments.valueOf(measure), mayRound));
  const [firstKeys, finalKeys]: [DataRecord, unknown[]] = [{}, []];
  for (const [index, key] of by.entries()) {
    const { first, final } = await planKey(key, `key${index}`, forGroups);
    firstKeys[`key${index}`] = first;
    finalKeys.push(final);
  }
  const accumulators = tallies.flatMap((tally) => Object.entries(tally.accumulators));
  const grouping = (_id: unknown, isFirst: boolean): DataRecord => ({
    $group: {
      _id,
      ...Object.fromEntries(
        accumulators.map(([name, [operator, operand]]) => [
          name,
          { [operator]: isFirst ? operand : `$${name}` },
        ]),
      ),
    },
  });
  const groupings = [grouping(firstKeys, true), ...forGroups.stages, grouping(finalKeys, false)];
  const pipeline = { filter, stages: [...stages, ...forDocuments.stages, ...groupings] };
  const found: DataRecord[] = await readDocuments(access, pipeline, { limit }).toArray();
  if (found.length === 0 && by.length === 0)
    return [{ keys: [], values: measures.map(({ operator }) => (operator === 'count' ? 0 : null)) }];
  return found.map((totals) => ({
    keys: by.map((key, index) => readKey(key, (totals._id as unknown[])[index])),
    values: tallies.map(({ read }) => read(totals)),
  }));
}

export async function aggregateRows(access: TableAccess, aggregation: Aggregation): Promise<Group[]> {
  const selection = await select(access, aggregation.conditions, budgetFor());
  const groups = await readGroups(access, selection, aggregation, true);
  const isExact = groups.every(({ values }) => !values.includes(INEXACT));
  return isExact ? groups : readGroups(access, selection, aggregation, false);
}
