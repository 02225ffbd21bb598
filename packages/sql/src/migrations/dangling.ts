import type { Violation } from 'omnischema/migrations';
import type { Session } from '../connection/session.js';
import { quote } from '../sql-text.js';
import { type Column, columnOf, fieldNameOf } from '../tables/table.js';
import type { Changes, LayoutChange } from './changes.js';
import { selectJoinRows, selectNewRows, stagingFor } from './new-rows.js';

/** A column of references in the new tables. */
interface References {
  readonly field: string;
  readonly target: string;
  /** A query for the rows that hold it, and its columns for the reference and the record's id. */
  readonly rows: string;
  readonly column: string;
  readonly owner: string;
  readonly isRewritten: boolean;
}

function referencesOf(change: LayoutChange, session: Session): References[] {
  const { after, main, staging, keptJoins, newJoins } = change;
  const columns = after.main.foreignKeys.map(({ columns: [column = ''], target }) => ({
    field: fieldNameOf(columnOf(after.main, column) as Column),
    target,
    column,
    owner: 'id',
    rows: selectNewRows(main, stagingFor(change)),
    isRewritten: main.staged.includes(column),
  }));
  const lists = after.joins.flatMap(({ field, table }) => {
    const kept = keptJoins.find((join) => join.after === table);
    const isRewritten = newJoins.some((join) => join.table === table && join.isStaged);
    const rows = kept
      ? selectNewRows(kept)
      : isRewritten && staging && selectJoinRows(table, field, staging, session.dialect);
    // None points at another program's table.
    const target = table.foreignKeys.find(({ cascades }) => !cascades)?.target;
    return rows && target ? [{ field, target, rows, column: 'targetId', owner: 'ownerId', isRewritten }] : [];
  });
  return [...columns, ...lists];
}

/** Counts the records that would point at a missing one: by a changed reference, or at a kind that is dropped. */
export async function countDangling(session: Session, { kept }: Changes): Promise<Violation[]> {
  const violations: Violation[] = [];
  for (const change of kept) {
    for (const { field, target, rows, column, owner, isRewritten } of referencesOf(change, session)) {
      const other = kept.find(({ after }) => after.main.name === target);
      if (!isRewritten && !other?.droppedKinds.length) continue;
      const value = `pointing.${quote(column)}`;
      const targets =
        other &&
        `SELECT 1 FROM (${selectNewRows(other.main, stagingFor(other))}) AS target WHERE target."id" = ${value}`;
      const isDangling = `${value} IS NOT NULL${targets ? ` AND NOT EXISTS (${targets})` : ''}`;
      const count = await session.count(
        `SELECT count(DISTINCT pointing.${quote(owner)}) AS count FROM (${rows}) AS pointing WHERE ${isDangling}`,
      );
      const message = `It points at a record that ${target} would not have.`;
      if (count > 0) violations.push({ name: `${change.after.source.name}.${field}`, message, rows: count });
    }
  }
  return violations;
}
