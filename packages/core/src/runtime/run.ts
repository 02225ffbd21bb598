import type { Issue, PathKey } from '../issues/issue.js';
import { TOO_DEEP_TEMPLATE } from '../issues/messages.js';
import type { Problem, Subject } from '../issues/problem.js';
import { WordedProblem } from '../issues/worded-problem.js';
import { DEFAULT_MAX_DEPTH, DEPTH_CEILING, MAX_ISSUES } from '../support/limits.js';
import type { DataRecord } from '../support/objects.js';
import type { ParseOptions } from './options.js';

/**
 * Parses one value, which lies inside `depth` containers. It reports issues to the run, with paths from the value,
 * and returns the result, or `undefined` for no value. After a report the result means nothing.
 */
export type Step = (value: unknown, run: Run, depth: number) => unknown;

/** As a step, but it answers rather than reports, and so never changes the run. */
export type Predicate = (value: unknown, run: Run, depth: number) => boolean;

/** What the unions that are trying their members have found so far. */
export interface Trial {
  readonly nesting: number;
  /** What each member made of each object, shared by all the unions inside the outermost. */
  readonly shared: { outcomes?: Map<Step, Map<unknown, Outcome>> };
}

export interface Outcome {
  readonly data: unknown;
  readonly issue: Issue | undefined;
}

const NO_VALUES = {};

/** The state of one call to `parse`, `safeParse` or `is`. */
export class Run {
  // A field that is only declared is written once, so the engine takes its value for a constant.
  declare readonly options: ParseOptions;
  declare readonly maxDepth: number;
  /** A path is relative to the value being parsed, and grows at its front as each container ends. */
  issues: Issue[] = [];
  /** No more issues are taken, so no more containers need be entered. */
  isFull = false;
  /** The whole input, if a calculation may ask for it. */
  input: unknown;
  /** The parsed values of the enclosing records' fields that name a currency. */
  enclosing: Readonly<DataRecord> = NO_VALUES;
  trial: Trial | undefined;
  declare readonly capacity: number;

  constructor(options: ParseOptions, capacity = MAX_ISSUES) {
    this.options = options;
    this.maxDepth = Math.min(options.maxDepth ?? DEFAULT_MAX_DEPTH, DEPTH_CEILING) || 0;
    this.capacity = capacity;
  }

  /** A run for trying something out, which ends at its first issue. */
  fork(): Run {
    const fork = new Run(this.options, 1);
    fork.input = this.input;
    fork.enclosing = this.enclosing;
    return fork;
  }

  report(problem: Problem, path: PathKey[] = []): undefined {
    this.add(problem.toIssue(path, this.options.translate));
  }

  add(issue: Issue): void {
    if (this.isFull) return;
    const { issues } = this;
    // Where this is inlined, a store is much faster than `push`.
    issues[issues.length] = issue;
    // Data that contains itself twice has 2^maxDepth paths to the limit, so the first one ends the run.
    if (issues.length === this.capacity || issue.code === 'limit') this.isFull = true;
  }

  /** A field's one text for all its issues would mislead here, so only a text for `limit` counts. */
  tooDeep(subject: Subject): Problem {
    const custom = (subject.validation?.message as { limit?: string } | undefined)?.limit;
    return new WordedProblem(
      subject,
      'limit',
      custom ?? TOO_DEEP_TEMPLATE,
      { maxDepth: this.maxDepth },
      !!custom,
    );
  }

  /** Whether a container may be entered. If it lies too deep, that is reported. */
  enter(subject: Subject, depth: number): boolean {
    if (depth >= this.maxDepth) this.report(this.tooDeep(subject));
    return !this.isFull;
  }

  /** Puts a container's key in front of the issues reported since there were `start` of them. */
  leave(start: number, key: PathKey): void {
    for (let index = start; index < this.issues.length; index++) {
      const issue = this.issues[index] as Issue;
      const [inner] = issue.path;
      // A literal is several times as fast as spreading, and most paths are short.
      issue.path = issue.path.length > 1 ? [key, ...issue.path] : inner === undefined ? [key] : [key, inner];
    }
  }

  /** Whether anything may have been refused since there were `start` issues. */
  failedSince(start: number): boolean {
    return this.issues.length > start || this.isFull;
  }
}

export const REFUSED = /* @__PURE__ */ Symbol('refused');

/** The result of a step, or `REFUSED`. Nothing is reported to `run`. */
export function attempt(step: Step, value: unknown, run: Run, depth: number): unknown {
  const trial = run.fork();
  const data = step(value, trial, depth);
  return trial.isFull ? REFUSED : data;
}
