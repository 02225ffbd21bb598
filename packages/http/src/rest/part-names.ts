import { unescape } from 'node:querystring';
import { createIssue, type Field, type PathKey } from 'omnischema';
import { invalid } from '../protocol/problem.js';
import { childrenAt } from '../resources/families.js';

const MAX_STEPS = 32;

/** One key in the name of a part of a multipart body. */
export interface Step {
  readonly key: PathKey;
  /** The fields that it may name. The subtypes of the records around it may come in a later part. */
  readonly fields: readonly Field[];
}

export const pathOf = (steps: readonly Step[]): PathKey[] => steps.map(({ key }) => key);

export function refusePart(path: PathKey[], message: string): never {
  throw invalid([createIssue({ label: path.join('.') }, 'unknown', path, { message })]);
}

const isSequence = ({ kind }: Field): boolean => kind === 'list' || kind === 'tuple';
const isMapOfScalars = (field: Field): boolean => field.kind === 'map' && field.item.kind === 'scalar';

/** A name is a dotted path, whose keys may be percent-encoded. */
export function readPartName(root: Field, name: string): Step[] {
  const words = name.split('.').map((word) => unescape(word));
  if (words.length > MAX_STEPS) refusePart(words, `A part's name has at most ${MAX_STEPS} steps.`);
  const steps: Step[] = [];
  let holders: readonly Field[] = [root];
  while (words.length > 0) {
    // Nothing lies below a scalar, so the dots in its key need no escape.
    const key = words.splice(0, holders.some(isMapOfScalars) ? words.length : 1).join('.');
    const fields = childrenAt(holders, key);
    steps.push({ key: fields.length > 0 && holders.every(isSequence) ? Number(key) : key, fields });
    holders = fields;
  }
  return steps;
}
