import type { Problem, Subject } from '../issues/problem.js';
import { DEPTH_CEILING } from '../support/limits.js';
import { cached, isPlainObject } from '../support/objects.js';
import type { Outcome, Run, Step, Trial } from './run.js';

export interface UnionPlan {
  readonly noMatch: Problem;
  readonly members: readonly Step[];
  /** The members as they are without converting or dropping keys, if `members` do either. They are tried first. */
  readonly exactMembers?: readonly Step[] | undefined;
  /** For `oneOf`: what to report if a second member matches. */
  readonly twoMatches?: Problem | undefined;
}

/** Each union takes stack without adding depth, and one may even be its own member. */
export function isUnionTooDeep({ trial }: Run, depth: number): boolean {
  return trial !== undefined && trial.nesting * 2 + depth > DEPTH_CEILING;
}

/** Tries a member without reporting. */
function tryMember(step: Step, value: unknown, run: Run, depth: number, trial: Trial): Outcome {
  const create = (): Outcome => {
    const fork = run.fork();
    fork.trial = trial;
    return { data: step(value, fork, depth), issue: fork.issues[0] };
  };
  if (typeof value !== 'object' || trial.nesting === 1) return create();
  // Remembering outcomes keeps nested unions from taking exponential time.
  const outcomes = cached((trial.shared.outcomes ??= new Map()), step, () => new Map<unknown, Outcome>());
  return cached(outcomes, value, create);
}

export function unionStep({ noMatch, members, exactMembers, twoMatches }: UnionPlan): Step {
  const rounds = exactMembers ? [exactMembers, members] : [members];
  return (value, run, depth) => {
    if (run.isFull) return undefined;
    if (isUnionTooDeep(run, depth)) return run.report(run.tooDeep(noMatch.subject));
    const trial = { nesting: (run.trial?.nesting ?? 0) + 1, shared: run.trial?.shared ?? {} };
    for (const steps of rounds) {
      let match: Outcome | undefined;
      for (let index = 0; index < steps.length && (twoMatches || !match); index++) {
        const outcome = tryMember(steps[index] as Step, value, run, depth, trial);
        if (outcome.issue?.code === 'limit') return run.report(run.tooDeep(noMatch.subject));
        if (outcome.issue) continue;
        if (match) return run.report(twoMatches as Problem);
        const asked =
          steps === members ? outcome : tryMember(members[index] as Step, value, run, depth, trial);
        match = asked.issue ? outcome : asked;
      }
      if (match) return match.data;
    }
    return run.report(noMatch);
  };
}

export function intersectionStep(subject: Subject, members: readonly Step[]): Step {
  return (value, run, depth) => {
    if (run.isFull) return undefined;
    if (isUnionTooDeep(run, depth)) return run.report(run.tooDeep(subject));
    return members
      .map((step) => step(value, run, depth))
      .reduce((merged, data) =>
        isPlainObject(merged) && isPlainObject(data) ? { ...data, ...merged } : merged,
      );
  };
}
