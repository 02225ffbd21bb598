import type { Schema } from 'omnischema';
import { cached } from 'omnischema/fields';
import type { RemovalPreview, RemoveOptions } from '../contract.js';
import type { Id } from '../driver.js';
import type { Source } from '../source.js';
import { ConflictError, ForbiddenError } from '../support/errors.js';
import { type Affected, RemovalPlan } from './removal-plan.js';

export function groupBySchema(records: readonly Affected[]): RemovalPreview['removed'] {
  const groups = new Map<Schema, Id[]>();
  for (const { source, row } of records) cached(groups, source.schema.kindOf(row), () => []).push(row.id);
  return Array.from(groups, ([schema, ids]) => ({ schema, count: ids.length, ids }));
}

/** What a plan does beyond the records that were asked for. */
export async function effectsOf(plan: RemovalPlan): Promise<RemovalPreview> {
  return { removed: groupBySchema(plan.dependents), cleared: groupBySchema(await plan.recordsToClear()) };
}

export async function seekApproval(
  approve: NonNullable<RemoveOptions['approve']>,
  effects: RemovalPreview,
): Promise<void> {
  if (effects.removed.length + effects.cleared.length === 0) return;
  if ((await approve(effects)) === false)
    throw new TypeError('"approve" refuses by throwing, not by returning false.');
}

export async function previewRemoval(source: Source, ids: readonly Id[]): Promise<RemovalPreview> {
  const { engine } = source;
  const plan = new RemovalPlan(source, await source.rowsWithIds(ids), 'remove');
  try {
    await plan.followCascades();
    await plan.refuseIfReferenced(
      engine.session,
      plan.relations.filter(({ onDelete }) => onDelete === 'restrict'),
    );
    return await effectsOf(plan);
  } catch (error) {
    if (error instanceof ConflictError || error instanceof ForbiddenError)
      return { removed: [], cleared: [], error };
    throw error;
  }
}
