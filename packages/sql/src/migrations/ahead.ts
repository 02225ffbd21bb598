import { planChanges } from 'omnischema/migrations';
import type { SqlDialect } from '../sql-text.js';
import { columnOf } from '../tables/table.js';
import { columnSteps, type LayoutChange } from './changes.js';

/** An insert leaves out the further columns, and an update sets only those that change. */
function takesWrites(change: LayoutChange, dialect: SqlDialect): boolean {
  const { before, after } = change;
  return (
    before.source.name === after.source.name &&
    before.main.columns.every(
      (column) => columnOf(after.main, column.name) ?? (!column.notNull || column.default !== undefined),
    ) &&
    columnSteps(change, dialect).length === 0
  );
}

/** True if the tables differ from the wanted ones only by what a later release has added, so that this one can use them. */
export function isAhead(kept: readonly LayoutChange[], dialect: SqlDialect): boolean {
  const plans = kept.map(({ plan }) => plan);
  if (plans.every(({ steps }) => steps.length === 0)) return false;
  if (!kept.every((change) => takesWrites(change, dialect))) return false;
  const [actual, wanted] = [plans.map(({ before }) => before), plans.map(({ after }) => after)];
  try {
    return planChanges(wanted, actual).isAdditive;
  } catch {
    // No migration leads from one to the other.
    return false;
  }
}
