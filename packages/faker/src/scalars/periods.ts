import { byName, type FakerContext, wordsOf } from './rule.js';

/** The word that names the start of a period, and the one that takes its place in the name of the end. */
type Pair = readonly [start: RegExp, end: RegExp];

const PAIRS: readonly Pair[] = [
  [/\b(?:start|starts|started|begin|begins)\b/, /\b(?:end|ends|ended|finish|finishes|finished)\b/],
  [/\bopen(?:s|ed|ing)?\b/, /\bclos(?:e|es|ed|ing)\b/],
  [/\bcheck ?in\b/, /\bcheck ?out\b/],
  [/\b(?:from|since)$/, /\b(?:to|until)$/],
];

const pairEndedBy = byName(PAIRS.map((pair): [RegExp, Pair] => [pair[1], pair]));

/** For a field such as `endsAt`, the value that its record already has in `startsAt`. */
export function startOfPeriod({ field, record }: FakerContext): Date | undefined {
  const [start, end] = pairEndedBy(field) ?? [];
  if (!start || !end) return undefined;
  const rest = wordsOf(field.name).replace(end, '*');
  const [, value] = Object.entries(record).find(([name]) => wordsOf(name).replace(start, '*') === rest) ?? [];
  return value instanceof Date ? value : undefined;
}
