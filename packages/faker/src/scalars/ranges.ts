import type { ScalarField } from 'omnischema';
import { startOfPeriod } from './periods.js';
import { byName, type FakerContext, type FakerRule, USUAL_ATTEMPTS } from './rule.js';

type Range = readonly [low: number, high: number];

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const years = (first: number, last: number): Range => [Date.UTC(first, 0, 1), Date.UTC(last, 11, 31)];

/** The usual range, moved inside the field's bounds, and widened towards `widest` as more values are refused. */
function rangeFor({ field, attempt }: FakerContext, usual: Range, widest: Range): Range {
  const min = Number(field.validation.min ?? -Infinity);
  const max = Number(field.validation.max ?? Infinity);
  const span = usual[1] - usual[0];
  let [low, high] = usual;
  if (min >= high) [low, high] = [min, min + span];
  else if (max <= low) [low, high] = [max > 0 && low <= span ? 0 : max - span, max];
  if (attempt >= USUAL_ATTEMPTS) {
    // The reach starts small again and again, since a rule may want a value just outside as well as far off.
    const reach = span * (2 ** ((attempt - USUAL_ATTEMPTS) % 32) - 1);
    const mayFall = attempt >= 4 * USUAL_ATTEMPTS || Number.isFinite(min);
    if (mayFall) low = Math.max(low - reach, Math.min(low, widest[0]));
    high = Math.min(high + reach, Math.max(high, widest[1]));
  }
  return [Math.max(low, min), Math.min(high, max)];
}

const usualNumbers = byName<Range>([
  [/\bage$/, [18, 90]],
  [/\b(?:quantity|qty|count)$/, [1, 12]],
  [/\byear$/, [1990, 2024]],
  [/\b(?:percent|percentage)$/, [0, 100]],
  [/\b(?:rating|stars)$/, [1, 5]],
  [/\b(?:lat|latitude)$/, [-90, 90]],
  [/\b(?:lng|lon|longitude)$/, [-180, 180]],
  [/\bport$/, [1024, 65_535]],
]);

function numberRange(context: FakerContext): Range {
  const { field } = context;
  const { min, max } = field.validation as { min?: number; max?: number };
  // Bounds far apart guard against overflow, and say nothing about what is usual.
  const isTelling = min !== undefined && max !== undefined && max - min <= 1e7;
  const plain: Range = field.db.unique || field.name === 'id' ? [1, 1e6] : [1, 1000];
  return rangeFor(context, usualNumbers(field) ?? (isTelling ? [min, max] : plain), [-1e12, 1e12]);
}

/** For imported schemas, which show their `multipleOf`. Rounding to 15 digits takes away the noise of multiplying. */
function multipleBetween(step: number, low: number, high: number, share: number): number {
  const first = Math.ceil(low / step);
  const count = Math.max(Math.floor(high / step) - first + 1, 1);
  return Number(((first + Math.floor(share * count)) * step).toPrecision(15));
}

function numberWith(decimalsOf: (field: ScalarField, attempt: number) => number): FakerRule<number> {
  return (faker, context) => {
    if (context.field.db.sequence && context.attempt === 0) return context.index + 1;
    const [low, high] = numberRange(context);
    const share = faker.number.float();
    const { multipleOf: step } = context.field;
    // A multiple of a tiny step is seldom the whole number that an Integer needs, so both ways take turns.
    if (typeof step === 'number' && step > 0 && context.attempt % 2 === 0)
      return multipleBetween(step, low, high, share);
    const factor = 10 ** decimalsOf(context.field, context.attempt);
    const first = Math.ceil(low * factor - 1e-9);
    const last = Math.floor(high * factor + 1e-9);
    if (first > last) return low + share * (high - low);
    return (first + Math.floor(share * (last - first + 1))) / factor;
  };
}

export const integer = numberWith(() => 0);

// A rule may want a round number, which two random decimals would seldom give.
export const decimal = numberWith(({ currency, currencyField, validation: { scale = 2 } }, attempt) =>
  attempt >= USUAL_ATTEMPTS && attempt % 3 === 0 ? 0 : Math.min(scale, currencyField && !currency ? 2 : 8),
);

const usualDates = byName<Range>([
  [/birth|\b(?:dob|born)\b/, years(1945, 2004)],
  [/\b(?:due|deadline|expir\w*|end|ends|until)\b/, years(2025, 2027)],
  [/\bcreated\b/, years(2020, 2022)],
  [/\b(?:updated|modified)\b/, years(2023, 2024)],
]);

/** `period` is how long after its start an end comes, at the first try. */
function momentIn(
  step: number,
  period: Range,
  usualOf: (field: ScalarField) => Range,
  widest: Range,
): FakerRule<Date> {
  return (faker, context) => {
    const start = context.attempt === 0 ? startOfPeriod(context)?.getTime() : undefined;
    const usual: Range =
      start === undefined ? usualOf(context.field) : [start + period[0], start + period[1]];
    const [low, high] = rangeFor(context, usual, widest);
    const [min, max] = [Math.ceil(low / step), Math.floor(high / step)];
    return new Date(min > max ? low : faker.number.int({ min, max }) * step);
  };
}

const usualDays = (field: ScalarField): Range => usualDates(field) ?? years(2020, 2024);

export const dateTime = momentIn(SECOND, [HOUR, 3 * DAY], usualDays, years(1900, 2199));
export const day = momentIn(DAY, [DAY, 14 * DAY], usualDays, years(1900, 2199));
export const time = momentIn(MINUTE, [HOUR, 5 * HOUR], () => [8 * HOUR, 18 * HOUR], [0, DAY - 1]);
