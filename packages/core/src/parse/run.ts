import type { Issue, PathKey } from '../issues/issue.js';
import { Problem, type Subject } from '../issues/problem.js';
import { DEFAULT_MAX_DEPTH, MAX_ISSUES } from '../support/limits.js';
import type { DataRecord } from '../support/objects.js';
import type { ParseOptions } from './options.js';

const NO_VALUES: DataRecord = {};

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
  /** The whole input, if a calculation may ask for it. */
  input: unknown;
  /** The parsed values of the enclosing records' fields that name a currency. */
  enclosing: Readonly<DataRecord> = NO_VALUES;
  /** Set while a union tries its members. */
  trial: Trial | undefined;

  constructor(options: ParseOptions, capacity = MAX_ISSUES) {
    this.options = options;
    this.maxDepth = options.maxDepth ?? DEFAULT_MAX_DEPTH;
    this.capacity = capacity;
  }

  get isFull(): boolean {
    return this.issues.length >= this.capacity;
  }

  /** A run for trying something out, which ends at its first issue. */
  fork(): Run {
    const fork = new Run(this.options, 1);
    fork.input = this.input;
    fork.enclosing = this.enclosing;
    return fork;
  }

  firstIssues(): Issue[] {
    return this.issues.length > MAX_ISSUES ? this.issues.slice(0, MAX_ISSUES) : this.issues;
  }

  report(problem: Problem, key?: PathKey): undefined {
    this.add(problem.toIssue(key === undefined ? [] : [key], this.options.translate));
  }

  add(issue: Issue): void {
    if (this.capacity === 0) return;
    this.issues.push(issue);
    // Data that contains itself twice has 2^maxDepth paths to the limit, so the first one ends the run.
    if (issue.code === 'limit') this.capacity = 0;
  }

  tooDeep(subject: Subject): Problem {
    return new Problem(subject, 'limit', { maxDepth: this.maxDepth });
  }

  admits(depth: number): boolean {
    return depth < this.maxDepth && this.issues.length < this.capacity;
  }

  /** Whether a container may be entered. If it lies too deep, that is reported. */
  enter(subject: Subject, depth: number, key?: PathKey): boolean {
    if (this.admits(depth)) return true;
    if (!this.isFull) this.report(this.tooDeep(subject), key);
    return false;
  }

  /** Puts a container's key in front of the issues reported since there were `start` of them. */
  leave(start: number, key?: PathKey): void {
    if (key === undefined) return;
    for (let index = start; index < this.issues.length; index++) {
      const issue = this.issues[index] as Issue;
      const path = issue.path as [PathKey, PathKey];
      const length: number = path.length;
      // Literals are several times as fast as spreading, and most paths are short.
      issue.path = length === 1 ? [key, path[0]] : length === 2 ? [key, path[0], path[1]] : [key, ...path];
    }
  }

  /** Whether anything under `key` was refused since there were `start` issues. */
  refused(start: number, key: PathKey): boolean {
    return this.issues.some(({ path }, index) => index >= start && path[0] === key);
  }
}

export const REFUSED = Symbol('refused');

/** The result of a step, or `REFUSED`. Nothing is reported to `run`. */
export function attempt(step: Step, value: unknown, run: Run, depth: number): unknown {
  const trial = run.fork();
  const data = step(value, trial, depth);
  return trial.issues.length > 0 ? REFUSED : data;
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
