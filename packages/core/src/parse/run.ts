import type { Issue, PathKey } from '../issues/issue.js';
import { Problem, type Subject } from '../issues/problem.js';
import type { ParseOptions } from './options.js';

export const MAX_ISSUES = 100;
const DEFAULT_DEPTH = 100;
/** The deepest data that the call stack is sure to hold. */
export const DEPTH_CEILING = 1000;

/**
 * Parses one value, which its container holds under `key` and which lies inside `depth` containers. It reports
 * to the run, and returns the result, or `undefined` for no value. After a report the result means nothing.
 */
export type Step = (value: unknown, run: Run, depth: number, key?: PathKey) => unknown;

/** The state of one call to `parse`, `safeParse` or `is`. */
export class Run {
  readonly options: ParseOptions;
  readonly maxDepth: number;
  /** A path is relative to the container being parsed, and grows at its front as each container ends. */
  readonly issues: Issue[] = [];
  /** Once there are this many issues, no more containers are entered. */
  capacity: number;
  /** Set while a union tries its members. */
  trial: Trial | undefined;

  constructor(options: ParseOptions, capacity = MAX_ISSUES) {
    this.options = options;
    this.maxDepth =
      options.maxDepth === undefined ? DEFAULT_DEPTH : Math.min(options.maxDepth, DEPTH_CEILING);
    this.capacity = capacity;
  }

  get isFull(): boolean {
    return this.issues.length >= this.capacity;
  }

  report(problem: Problem, key?: PathKey): undefined {
    this.add(problem.toIssue(key === undefined ? [] : [key], this.options.translate));
  }

  add(issue: Issue): void {
    this.issues.push(issue);
    // Data that contains itself twice has 2^maxDepth paths to the limit, so the first one ends the run.
    if (issue.code === 'limit') this.capacity = 0;
  }

  tooDeep(subject: Subject): Problem {
    return new Problem(subject, 'limit', { maxDepth: this.maxDepth });
  }

  /** Whether a container may be entered. If it lies too deep, that is reported. */
  enter(subject: Subject, depth: number, key?: PathKey): boolean {
    if (this.isFull) return false;
    if (depth >= this.maxDepth) this.report(this.tooDeep(subject), key);
    return depth < this.maxDepth;
  }

  /** Puts a container's key in front of the issues reported since there were `start` of them. */
  leave(start: number, key?: PathKey): void {
    if (key === undefined) return;
    for (let index = start; index < this.issues.length; index++)
      (this.issues[index] as Issue).path.unshift(key);
  }

  /** Whether anything under `key` was refused since there were `start` issues. */
  refused(start: number, key: PathKey): boolean {
    return this.issues.some(({ path }, index) => index >= start && path[0] === key);
  }
}

export interface Trial {
  readonly nesting: number;
  /** What each member made of each object, shared by all the unions inside the outermost. */
  readonly outcomes: Map<Step, Map<unknown, Outcome>>;
}

export interface Outcome {
  readonly data: unknown;
  readonly issue: Issue | undefined;
}
