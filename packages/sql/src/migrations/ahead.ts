import { isAheadByAdditions } from 'omnischema/migrations';
import type { SqlDialect } from '../sql-text.js';
import { columnOf } from '../tables/table.js';
import { columnSteps, type LayoutChange } from './changes.js';

/**
 * True if the tables differ from the wanted ones only by what a later release has added, so that this one can use
 * them. An insert leaves out the further columns, and an update sets only those that change.
 */
export function isAhead(kept: readonly LayoutChange[], dialect: SqlDialect): boolean {
  const [actual, wanted] = [kept.map(({ before }) => before), kept.map(({ after }) => after)];
  const [actualSources = [], wantedSources = []] = [actual, wanted].map((all) =>
    all.map(({ source }) => source),
  );
  const takesInserts = ({ before, after }: LayoutChange): boolean =>
    before.source.name === after.source.name &&
    before.main.columns.every(
      (column) => columnOf(after.main, column.name) ?? (!column.notNull || column.default !== undefined),
    );
  const hasAdditions = kept.some(({ plan }) => plan.steps.length > 0);
  return (
    hasAdditions &&
    kept.every((change) => takesInserts(change) && columnSteps(change, dialect).length === 0) &&
    isAheadByAdditions(wantedSources, actualSources)
  );
}
