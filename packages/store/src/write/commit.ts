import { createIssue, type Issue, type Translate, ValidationError } from 'omnischema';
import type { Engine } from '../engine.js';
import { ConstraintError } from '../errors.js';
import { MAX_ISSUES, refuseIfAny, storeIssue, within } from '../refusals.js';
import type { Index } from '../tables/indexes.js';
import type { Table } from '../tables/tables.js';
import type { Change } from './change.js';
import { findCollisions, uniqueIndexesOf } from './collisions.js';
import { findMissingReferences } from './references.js';

function beyondEngine({ driver }: Engine, changes: readonly Change[]): Issue[] {
  const issues: Issue[] = [];
  if (!driver.check) return issues;
  for (const { source, rows, placeOf } of changes) {
    for (let index = 0; index < rows.length && issues.length < MAX_ISSUES; index++) {
      const found = driver.check(source.table, rows[index] as Change['rows'][number]);
      if (found?.length) issues.push(...within(placeOf(index), found));
    }
  }
  return issues;
}

/** Says what broke a constraint. If the other record has gone again by now, only the kind of fault is known. */
async function explain(
  error: ConstraintError,
  changes: readonly Change[],
  translate?: Translate,
): Promise<Issue[]> {
  const record = { label: changes[0]?.source.schema.label ?? 'Record' };
  if (error.constraint === 'unique') {
    const issues = await findCollisions(changes, uniqueIndexesOf, translate);
    return issues.length > 0 ? issues : [createIssue(record, 'unique', [], undefined, translate)];
  }
  const issues = await findMissingReferences(changes, translate);
  return issues.length > 0 ? issues : [storeIssue(record, 'missingReference', [], translate)];
}

/** Finds all that would stop a commit now, the engine's own unique indexes included, and writes nothing. */
export async function rehearse(
  engine: Engine,
  changes: readonly Change[],
  translate: Translate | undefined,
): Promise<void> {
  refuseIfAny(beyondEngine(engine, changes));
  const missing = await findMissingReferences(changes, translate);
  refuseIfAny([...missing, ...(await findCollisions(changes, uniqueIndexesOf, translate))]);
}

/** Checks the changes against the other records and then calls `write`, with no removal in between. */
export function commit<Result>(
  engine: Engine,
  changes: readonly Change[],
  translate: Translate | undefined,
  write: () => Promise<Result>,
): Promise<Result> {
  const { driver, gate } = engine;
  refuseIfAny(beyondEngine(engine, changes));
  const unenforced = (table: Table): Index[] =>
    table.indexes.filter((index) => index.unique && driver.enforces?.(table, index) === false);
  const checksUnique = changes.some(({ source }) => unenforced(source.table).length > 0);

  const checkAndWrite = async (): Promise<Result> => {
    refuseIfAny(await findMissingReferences(changes, translate));
    if (checksUnique) refuseIfAny(await findCollisions(changes, unenforced, translate));
    try {
      return await write();
    } catch (error) {
      if (!(error instanceof ConstraintError)) throw error;
      throw new ValidationError((await explain(error, changes, translate)).slice(0, MAX_ISSUES));
    }
  };
  return checksUnique ? gate.alone(checkAndWrite) : gate.together(checkAndWrite);
}
