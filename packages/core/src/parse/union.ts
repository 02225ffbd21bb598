import type { UnionField } from '../fields/field.js';
import { Problem } from '../issues/problem.js';
import { DEPTH_CEILING } from '../support/limits.js';
import { cached, isPlainObject, once } from '../support/objects.js';
import { building, changeMode, type Mode } from './mode.js';
import type { Outcome, Run, Step } from './run.js';
import { fieldStep } from './step.js';

/** Tries a member without reporting. Remembering outcomes keeps nested unions from taking exponential time. */
function tryMember(step: Step, value: unknown, run: Run, depth: number): Outcome {
  const outcomes = run.trial?.outcomes ?? new Map<Step, Map<unknown, Outcome>>();
  const remembered =
    typeof value === 'object' ? cached(outcomes, step, () => new Map<unknown, Outcome>()) : undefined;
  let outcome = remembered?.get(value);
  if (outcome === undefined) {
    const trialRun = run.fork();
    trialRun.trial = { nesting: (run.trial?.nesting ?? 0) + 1, outcomes };
    const data = step(value, trialRun, depth);
    outcome = { data, issue: trialRun.issues.find(({ code }) => code === 'limit') ?? trialRun.issues[0] };
    remembered?.set(value, outcome);
  }
  return outcome;
}

function allOfStep(field: UnionField, mode: Mode): Step {
  const steps = once(() => field.members.map((member) => fieldStep(member, mode)));
  return (value, run, depth, key) =>
    steps()
      .map((step) => step(value, run, depth, key))
      .reduce((merged, data) =>
        isPlainObject(merged) && isPlainObject(data) ? { ...data, ...merged } : merged,
      );
}

function choiceStep(field: UnionField, mode: Mode): Step {
  const stepsIn = (stepMode: Mode): Step[] => field.members.map((member) => fieldStep(member, stepMode));
  const ownSteps = once(() => stepsIn(mode));
  // A member that takes the value as it is goes before one that would have to convert it or drop its keys.
  const isLenient = mode.convert || (mode.unknown ?? mode.inheritedUnknown ?? 'reject') !== 'reject';
  const exactMode = changeMode(mode, { convert: false, unknown: undefined, inheritedUnknown: undefined });
  const rounds = once(() => (isLenient ? [stepsIn(exactMode), ownSteps()] : [ownSteps()]));
  const enough = field.mode === 'anyOf' ? 1 : 2;

  return (value, run, depth, key) => {
    for (const steps of rounds()) {
      const matches: Outcome[] = [];
      for (let index = 0; index < steps.length && matches.length < enough; index++) {
        const outcome = tryMember(steps[index] as Step, value, run, depth);
        if (outcome.issue?.code === 'limit') return run.report(run.tooDeep(field), key);
        if (outcome.issue) continue;
        const asked =
          steps === ownSteps() ? outcome : tryMember(ownSteps()[index] as Step, value, run, depth);
        matches.push(asked.issue ? outcome : asked);
      }
      if (matches.length === 1) return matches[0]?.data;
      if (matches.length > 1)
        return run.report(new Problem(field, 'union', { matches: matches.length }), key);
    }
    return run.report(new Problem(field, 'union', { matches: 0 }), key);
  };
}

export function unionStep(field: UnionField, outerMode: Mode): Step {
  const mode = building(outerMode);
  const step = field.mode === 'allOf' ? allOfStep(field, mode) : choiceStep(field, mode);
  return (value, run, depth, key) => {
    if (run.isFull) return undefined;
    // Each union takes stack without adding depth, and one may even be its own member.
    const isTooDeep = (run.trial?.nesting ?? 0) * 2 + depth > DEPTH_CEILING;
    return isTooDeep ? run.report(run.tooDeep(field), key) : step(value, run, depth, key);
  };
}
