import { type Issue, type Schema, ValidationError } from 'omnischema';
import { type Collection, ForbiddenError, type Row } from 'omnischema/store';
import { unexpected } from '../../protocol/problem.js';
import type { AdminContext } from '../admin-context.js';
import { isRefusal, reasonOf } from '../show/refusals.js';
import { applyEdits } from './edits.js';
import { MOST_BAD_ROWS, MOST_SHOWN_CHANGES, type Plan } from './plan.js';
import { badStep, type Step, type StepOf, stepsOf } from './steps.js';

/** In milliseconds. Trying a change costs as much as making it, and other writers may have to wait meanwhile. */
const TRIAL_TIME = 10_000;

/** What became of the steps that were refused, or that the preview shows. */
type Outcomes = Map<Step, Step>;

interface Trial {
  readonly outcomes: Outcomes;
  readonly untried: number;
}

class Undo extends Error {
  readonly trial: Trial;

  constructor(trial: Trial) {
    super('The trial is over.');
    this.trial = trial;
  }
}

class NoTransaction extends Error {}

export function writeChange(
  { settings }: AdminContext,
  collection: Collection,
  { id, version, edits }: StepOf<'changed'>,
): Promise<Row> {
  const options = { version, translate: settings.translate };
  return collection.update(id, (current) => applyEdits(current, edits), options);
}

/** The store names at most a hundred refusals at a time, so it is asked until it has none. */
async function tryNew(
  context: AdminContext,
  collection: Collection,
  given: readonly StepOf<'new'>[],
  dryRun: boolean,
): Promise<Outcomes> {
  const outcomes: Outcomes = new Map();
  for (
    let steps = given;
    steps.length > 0 && outcomes.size <= MOST_BAD_ROWS;
    steps = steps.filter((step) => !outcomes.has(step))
  ) {
    try {
      await collection.createMany(
        steps.map(({ data }) => data),
        { dryRun, translate: context.settings.translate },
      );
      break;
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      const refused = new Map<Step, Issue[]>();
      for (const {
        path: [index, ...path],
        ...issue
      } of error.issues) {
        const step = steps[Number(index)];
        if (step) refused.set(step, [...(refused.get(step) ?? []), { ...issue, path }]);
      }
      if (refused.size === 0) throw error;
      for (const [step, issues] of refused) outcomes.set(step, { kind: 'bad', line: step.line, issues });
    }
  }
  return outcomes;
}

async function tryChanges(
  context: AdminContext,
  collection: Collection,
  steps: readonly StepOf<'changed'>[],
  outcomes: Outcomes,
  deadline: number,
): Promise<Trial> {
  let [accepted, refused] = [0, 0];
  for (const step of steps) {
    if (refused > MOST_BAD_ROWS || Date.now() > deadline) break;
    try {
      const result = await writeChange(context, collection, step);
      if (++accepted <= MOST_SHOWN_CHANGES) outcomes.set(step, { ...step, result });
    } catch (error) {
      if (!isRefusal(error)) throw error;
      const { line } = step;
      outcomes.set(
        step,
        error instanceof ValidationError
          ? { kind: 'bad', line, issues: error.issues }
          : badStep(line, reasonOf(context, error)),
      );
      refused++;
    }
  }
  return { outcomes, untried: steps.length - accepted - refused };
}

/** Updates have no dry run, so with any of them the whole import is made, in a transaction that is then undone. */
async function tryAll(context: AdminContext, schema: Schema, plan: Plan, time: number): Promise<Trial> {
  const [added, changed] = [stepsOf(plan, 'new'), stepsOf(plan, 'changed')];
  if (changed.length === 0)
    return { outcomes: await tryNew(context, await context.collection(schema), added, true), untried: 0 };
  let hasBegun = false;
  try {
    return await (await context.store()).transaction(async (store) => {
      hasBegun = true;
      const collection = store.collection(schema);
      const outcomes = await tryNew(context, collection, added, false);
      throw new Undo(await tryChanges(context, collection, changed, outcomes, Date.now() + time));
    });
  } catch (error) {
    if (error instanceof Undo) return error.trial;
    if (hasBegun) throw error;
    unexpected(error, context.request, context.settings);
    throw new NoTransaction(context.text('import.noTransaction'));
  }
}

/** Has the store try a plan without keeping anything. A thorough trial takes however long the import would. */
export async function tryPlan(
  context: AdminContext,
  schema: Schema,
  plan: Plan,
  isThorough: boolean,
): Promise<Plan> {
  const isHopeless = (some: Pick<Plan, 'steps'>): boolean => stepsOf(some, 'bad').length > MOST_BAD_ROWS;
  if (plan.failure !== undefined) return plan;
  try {
    const time = isThorough ? Infinity : TRIAL_TIME;
    const trial = isHopeless(plan) ? undefined : await tryAll(context, schema, plan, time);
    const steps = plan.steps.map((step) => trial?.outcomes.get(step) ?? step);
    return {
      ...plan,
      steps,
      untried: trial?.untried ?? 0,
      failure: isHopeless({ steps })
        ? context.text('import.tooManyErrors', { count: MOST_BAD_ROWS })
        : undefined,
    };
  } catch (error) {
    if (error instanceof NoTransaction) return { ...plan, failure: error.message };
    if (error instanceof ForbiddenError) return { ...plan, failure: reasonOf(context, error) };
    throw error;
  }
}
