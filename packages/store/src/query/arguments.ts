import { refuse } from '../support/refusals.js';

/** The paths that an option lists. One path may stand for a list of one. */
export function namesIn(option: string, given: unknown): readonly string[] {
  const names: unknown[] = Array.isArray(given) ? Array.from(given) : given === undefined ? [] : [given];
  if (names.every((name) => typeof name === 'string')) return names;
  return refuse([option], 'type', `"${option}" is a list of paths.`);
}

export function readCount(option: string, given: number | undefined): number | undefined {
  if (given === undefined || (Number.isSafeInteger(given) && given >= 0)) return given;
  return refuse([option], 'type', `"${option}" is a whole number, 0 or more.`);
}
