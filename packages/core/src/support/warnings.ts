import { suggest } from './words.js';
import { MOST_WARNINGS } from './limits.js';

const warned = new Set<string>();

/** Prints a warning the first time that it is given. After a thousand different ones it prints no more. */
export function warnOnce(place: string, fault: string): void {
  const message = `omnischema: ${place}: ${fault}`;
  if (warned.has(message) || warned.size >= MOST_WARNINGS) return;
  warned.add(message);
  console.warn(message);
}

/** " Did you mean …?" for a name that is close to a known one; otherwise the known names. */
export function hintFor(name: string, known: readonly string[]): string {
  const tolerance = (candidate: string): number => Math.max(name.length, candidate.length) / 2;
  return suggest(name, known, tolerance) || ` Known: ${known.join(', ')}.`;
}

/**
 * Warns once about each option that `caller` does not know, and suggests the nearest name.
 *
 * @example
 * checkOptionNames('toCsv', { delimeter: ';' }, ['delimiter']);
 * // omnischema: toCsv: "delimeter" is not an option, and has no effect. Did you mean "delimiter"?
 */
export function checkOptionNames(caller: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) return;
  for (const name of Object.keys(options)) {
    if (!known.includes(name))
      warnOnce(caller, `"${name}" is not an option, and has no effect.${hintFor(name, known)}`);
  }
}
