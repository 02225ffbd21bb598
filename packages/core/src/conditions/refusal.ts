import { ValidationError } from '../issues/errors.js';
import type { IssueCode, PathKey } from '../issues/issue.js';
import { createIssue } from '../issues/problem.js';

/** Where in a query something stands, such as `['where', '$or', 0, 'age']`. */
export type Place = readonly PathKey[];

/** Refuses an argument. These messages are for programmers, so they are not translated. */
export function refuseArgument(place: Place, code: IssueCode, message: string): never {
  throw new ValidationError([
    createIssue({ label: String(place.at(-1) ?? 'Input') }, code, [...place], { message }),
  ]);
}
