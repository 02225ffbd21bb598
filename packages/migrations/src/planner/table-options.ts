// What schemas say about whole records and tables, rather than about the values of one field.
import { type Table, tableNameOf } from 'omnischema/store';
import type { Comparison } from './comparison.js';
import type { RecordChange } from './record-change.js';
import { rulesBeyond } from './rules.js';

export function endsSoftDeletion(before: Table, after: Table): boolean {
  return before.schema.db.softDelete === true && !after.schema.db.softDelete;
}

/** Notes the steps. True if existing records might stand in the way of one. */
export function compareTableOptions(
  before: Table,
  after: Table,
  records: readonly RecordChange[],
  comparison: Comparison,
): boolean {
  const [old, next] = [tableNameOf(before.schema), tableNameOf(after.schema)];
  if (old !== next && (old !== before.name || next !== after.name))
    comparison.note('rename', after.name, `Rename the table of ${after.name} from ${old} to ${next}`);
  const isSoft = Boolean(after.schema.db.softDelete);
  if (isSoft !== Boolean(before.schema.db.softDelete))
    comparison.note('change', after.name, `Turn ${isSoft ? 'on' : 'off'} soft deletion for ${after.name}`);
  const hasNewRules = records.some((change) => rulesBeyond(change.after, change.before).length > 0);
  return hasNewRules || endsSoftDeletion(before, after);
}
