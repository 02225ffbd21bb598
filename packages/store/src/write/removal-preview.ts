import chunk from 'lodash/chunk.js';
import type { Schema } from 'omnischema';
import type { RemovalPreview } from '../contract.js';
import type { Id } from '../driver.js';
import { among, MAX_OPERANDS } from '../query/conditions.js';
import type { Source } from '../source.js';
import { ConflictError } from '../support/errors.js';
import { type Affected, RemovalPlan } from './removal-plan.js';

function countBySchema(records: readonly Affected[]): RemovalPreview['removed'] {
  const counts = new Map<Schema, number>();
  for (const { source, row } of records) {
    const schema = source.schema.kindOf(row);
    counts.set(schema, (counts.get(schema) ?? 0) + 1);
  }
  return Array.from(counts, ([schema, count]) => ({ schema, count }));
}

export async function previewRemoval(source: Source, ids: readonly Id[]): Promise<RemovalPreview> {
  const { engine, table } = source;
  const found = await Promise.all(
    chunk(ids, MAX_OPERANDS).map((part) =>
      engine.session.find(table, { conditions: [among(table.idPath, part), ...source.conditions], sort: [] }),
    ),
  );
  const plan = new RemovalPlan(source, found.flat());
  const named = new Set(plan.records);
  try {
    await plan.followCascades();
    await plan.refuseIfReferenced(
      engine.session,
      plan.relations.filter(({ onDelete }) => onDelete === 'restrict'),
    );
    return {
      removed: countBySchema(plan.records.filter((record) => !named.has(record))),
      cleared: countBySchema(await plan.recordsToClear()),
    };
  } catch (error) {
    if (error instanceof ConflictError) return { removed: [], cleared: [], refusal: error.message };
    throw error;
  }
}
