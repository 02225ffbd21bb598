import chunk from 'lodash/chunk.js';
import type { Schema } from 'omnischema';
import { cached } from 'omnischema/fields';
import type { RemovalPreview } from '../contract.js';
import type { Id } from '../driver.js';
import { among, MAX_OPERANDS } from '../query/conditions.js';
import type { Source } from '../source.js';
import { ConflictError } from '../support/errors.js';
import { type Affected, RemovalPlan } from './removal-plan.js';

function groupBySchema(records: readonly Affected[]): RemovalPreview['removed'] {
  const groups = new Map<Schema, Id[]>();
  for (const { source, row } of records) cached(groups, source.schema.kindOf(row), () => []).push(row.id);
  return Array.from(groups, ([schema, ids]) => ({ schema, count: ids.length, ids }));
}

/** What a plan does beyond the records that were asked for. */
export async function effectsOf(plan: RemovalPlan): Promise<RemovalPreview> {
  return { removed: groupBySchema(plan.dependents), cleared: groupBySchema(await plan.recordsToClear()) };
}

export async function previewRemoval(source: Source, ids: readonly Id[]): Promise<RemovalPreview> {
  const { engine, table } = source;
  const found = await Promise.all(
    chunk(ids, MAX_OPERANDS).map((part) =>
      engine.session.find(table, { conditions: [among(table.idPath, part), ...source.conditions], sort: [] }),
    ),
  );
  const plan = new RemovalPlan(source, found.flat());
  try {
    await plan.followCascades();
    await plan.refuseIfReferenced(
      engine.session,
      plan.relations.filter(({ onDelete }) => onDelete === 'restrict'),
    );
    return await effectsOf(plan);
  } catch (error) {
    if (error instanceof ConflictError) return { removed: [], cleared: [], refusal: error.message };
    throw error;
  }
}
