import { type Issue, type Schema, ValidationError } from 'omnischema';
import { type Collection, ConflictError, ForbiddenError, NotFoundError, type Row } from 'omnischema/store';
import { unexpected } from '../../protocol/problem.js';
import type { AdminContext } from '../admin-context.js';
import { applyEdits } from './edits.js';
import { badStep, MOST_BAD_ROWS, type Plan, type Step, type StepOf, stepsOf } from './plan.js';

/** A preview tries and shows this many changed rows. Trying one costs as much as writing it. */
export const MOST_TRIED = 1000;

/** What became of the steps that were tried. */
type Outcomes = Map<Step, Step>;

class Undo extends Error {}
class NoTransaction extends Error {}

export const isRefusal = (error: unknown): error is Error =>
  [ValidationError, ConflictError, ForbiddenError, NotFoundError].some((kind) => error instanceof kind);

export function writeChange(
  { settings }: AdminContext,
  collection: Collection,
  { record, edits }: StepOf<'changed'>,
): Promise<Row> {
  const options = { version: record._version, translate: settings.translate };
  return collection.update(record.id, (current) => applyEdits(current, edits), options);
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

/** Updates have no dry run, so they are made in a transaction that is then undone. */
async function tryAll(
  context: AdminContext,
  schema: Schema,
  plan: Plan,
  isThorough: boolean,
): Promise<Outcomes> {
  const added = stepsOf(plan, 'new');
  const changed = stepsOf(plan, 'changed').slice(0, isThorough ? Infinity : MOST_TRIED);
  if (changed.length === 0) return tryNew(context, await context.collection(schema), added, true);
  let outcomes: Outcomes | undefined;
  const trial = (await context.store()).transaction(async (store) => {
    const collection = store.collection(schema);
    outcomes = new Map();
    outcomes = await tryNew(context, collection, added, !isThorough);
    for (const step of changed) {
      try {
        outcomes.set(step, { ...step, result: await writeChange(context, collection, step) });
      } catch (error) {
        if (!isRefusal(error)) throw error;
        const { line } = step;
        outcomes.set(
          step,
          error instanceof ValidationError
            ? { kind: 'bad', line, issues: error.issues }
            : badStep(line, error.message),
        );
      }
    }
    throw new Undo();
  });
  await trial.catch((error: unknown) => {
    if (error instanceof Undo) return;
    if (outcomes) throw error;
    unexpected(error, context.request, context.settings);
    throw new NoTransaction(context.text('import.noTransaction'));
  });
  return outcomes as Outcomes;
}

/** Has the store try a plan without keeping anything. A thorough trial does all that the import would. */
export async function tryPlan(
  context: AdminContext,
  schema: Schema,
  plan: Plan,
  isThorough: boolean,
): Promise<Plan> {
  const isHopeless = (some: Pick<Plan, 'steps'>): boolean => stepsOf(some, 'bad').length > MOST_BAD_ROWS;
  if (plan.failure !== undefined) return plan;
  try {
    const outcomes = isHopeless(plan) ? undefined : await tryAll(context, schema, plan, isThorough);
    const steps = plan.steps.map((step) => outcomes?.get(step) ?? step);
    return {
      ...plan,
      steps,
      failure: isHopeless({ steps })
        ? context.text('import.tooManyErrors', { count: MOST_BAD_ROWS })
        : undefined,
    };
  } catch (error) {
    if (!(error instanceof ForbiddenError || error instanceof NoTransaction)) throw error;
    return { ...plan, failure: error.message };
  }
}
