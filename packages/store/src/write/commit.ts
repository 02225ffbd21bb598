import { createIssue, type Issue, type Translate, ValidationError } from 'omnischema';
import { MAX_ISSUES } from 'omnischema/fields';
import type { DriverSession, Row } from '../driver.js';
import type { Engine } from '../engine.js';
import { ConstraintError, TransactionSizeError } from '../support/driver-errors.js';
import { refuseIfAny, storeIssue, within } from '../support/refusals.js';
import type { Index } from '../tables/indexes.js';
import type { Table } from '../tables/tables.js';
import type { Change } from './change.js';
import { collisionLocks, findCollisions, uniqueIndexesOf } from './collisions.js';
import { ReferenceCheck } from './references.js';

function unstorableValues({ driver }: Engine, changes: readonly Change[]): Issue[] {
  const issues: Issue[] = [];
  if (!driver.check) return issues;
  for (const { source, rows, issuePathOf } of changes) {
    for (let index = 0; index < rows.length && issues.length < MAX_ISSUES; index++) {
      const found = driver.check(source.table, rows[index] as Row);
      if (found?.length) issues.push(...within(issuePathOf(index), found));
    }
  }
  return issues;
}

/** Says what broke a constraint. If the other record cannot be seen, only the kind of fault is known. */
async function explain(
  engine: Engine,
  { constraint, issues: known }: ConstraintError,
  changes: readonly Change[],
  translate?: Translate,
): Promise<unknown> {
  const attempt = engine.transactions.frame?.attempt;
  if (!known && (!attempt || attempt.survivesRefusals)) {
    const issues = await (constraint === 'unique'
      ? findCollisions(engine.session, changes, uniqueIndexesOf, translate)
      : new ReferenceCheck(changes).issues(engine.session, false, translate));
    if (issues.length > 0) return new ValidationError(issues.slice(0, MAX_ISSUES));
  }
  const record = { label: changes[0]?.source.schema.label ?? 'Record' };
  const refusal = new ValidationError(
    known
      ? [...known]
      : [
          constraint === 'unique'
            ? createIssue(record, 'unique', [], undefined, translate)
            : storeIssue(record, 'missingReference', [], translate),
        ],
  );
  return attempt ? attempt.restartOr(refusal) : refusal;
}

/** Finds all that would stop a commit now, the engine's own constraints included, and writes nothing. */
export async function dryRun(
  engine: Engine,
  changes: readonly Change[],
  translate: Translate | undefined,
): Promise<void> {
  refuseIfAny(unstorableValues(engine, changes));
  const missing = await new ReferenceCheck(changes).issues(engine.session, false, translate);
  refuseIfAny([...missing, ...(await findCollisions(engine.session, changes, uniqueIndexesOf, translate))]);
}

type Writer<Result> = (session: DriverSession) => Promise<Result>;

function checkAndWrite<Result>(
  { driver, transactions }: Engine,
  changes: readonly Change[],
  translate: Translate | undefined,
  write: Writer<Result>,
  isAtomic: boolean,
): Promise<Result> {
  // A write that the engine could not take back whole must not be refused by it.
  const trustsEngine = transactions.frame?.attempt.survivesRefusals ?? isAtomic;
  const unenforced = (table: Table): Index[] =>
    table.indexes.filter((index) => index.unique && driver.enforces?.(table, index) === false);
  const references = new ReferenceCheck(changes);
  const work: Writer<Result> = async (session) => {
    refuseIfAny(await references.issues(session, trustsEngine, translate));
    refuseIfAny(
      await findCollisions(session, changes, trustsEngine ? unenforced : uniqueIndexesOf, translate),
    );
    return write(session);
  };
  return transactions.guarded([...references.locks, ...collisionLocks(changes, unenforced)], work, isAtomic);
}

/** Checks what the engine does not, and then calls `write`, with no rival write in between. */
export async function commit<Result>(
  engine: Engine,
  changes: readonly Change[],
  translate: Translate | undefined,
  write: Writer<Result>,
): Promise<Result> {
  refuseIfAny(unstorableValues(engine, changes));
  for (const { source, rows, previous } of engine.files ? changes : [])
    for (const row of rows) engine.files?.noteWrite(source.table, previous, row);
  const isAtomic =
    changes.reduce((sum, { rows }) => sum + rows.length, 0) <= (engine.driver.maxAtomicRows ?? Infinity);
  try {
    return await checkAndWrite(engine, changes, translate, write, isAtomic).catch((error: unknown) => {
      if (!(error instanceof TransactionSizeError) || !isAtomic || engine.transactions.frame) throw error;
      return checkAndWrite(engine, changes, translate, write, false);
    });
  } catch (error) {
    throw error instanceof ConstraintError ? await explain(engine, error, changes, translate) : error;
  }
}
