import { type Issue, isPlainObject, type ParseResult, type PathKey, type Translate } from 'omnischema';
import type { Row } from '../driver.js';
import type { Engine } from '../engine.js';
import { hashPassword, isPasswordHash } from '../passwords.js';
import { readInstances, writeInstances } from '../records/instances.js';
import { MAX_ISSUES, refuseIfAny, within } from '../refusals.js';
import type { Source } from '../source.js';
import type { Table } from '../tables/tables.js';
import type { Change } from './change.js';
import { commit, rehearse } from './commit.js';
import { Drafts } from './drafts.js';
import { askHook } from './hook.js';
import { hashPasswords, passwordsIn } from './secrets.js';

export interface Inputs {
  readonly source: Source;
  readonly inputs: readonly unknown[];
  readonly placeOf: (index: number) => PathKey[];
}

interface Creation {
  readonly translate?: Translate | undefined;
  /** The records come from a store or a data set, so their timestamps and password hashes stand. */
  readonly isLoad?: boolean;
  readonly dryRun?: boolean | undefined;
}

const NO_HASHES: readonly string[] = [];

function hashesIn(drafts: Drafts, input: unknown, { isLoad }: Creation): readonly string[] {
  if (!isLoad || !drafts.hasPasswords || !isPlainObject(input)) return NO_HASHES;
  return passwordsIn(drafts.source.schema, input).filter(isPasswordHash);
}

async function throughHook(drafts: Drafts, row: Row, hashes: readonly string[]): Promise<ParseResult<Row>> {
  const { engine, schema } = drafts.source;
  const { id, _type } = row;
  const event = { action: 'create', schema: schema.kindOf(row), previous: undefined, next: row } as const;
  const { issues, next } = await askHook(engine, event);
  return issues.length > 0
    ? { success: false, issues }
    : drafts.created({ id, _type, ...next }, hashes, true);
}

async function draftRows(group: Inputs, creation: Creation, issues: Issue[]): Promise<Row[]> {
  const { source, inputs, placeOf } = group;
  const drafts = new Drafts(source, creation.translate);
  const hasHook = source.engine.options.beforeWrite !== undefined;
  const rows: Row[] = [];
  for (let index = 0; index < inputs.length && issues.length < MAX_ISSUES; index++) {
    const hashes = hashesIn(drafts, inputs[index], creation);
    let result = drafts.created(inputs[index], hashes, creation.isLoad === true);
    if (hasHook && result.success) result = await throughHook(drafts, result.data, hashes);
    if (result.success) rows.push(result.data);
    else issues.push(...within(placeOf(index), result.issues));
  }
  return rows;
}

async function seal({ source, rows }: Change, { isLoad }: Creation): Promise<void> {
  const { schema, engine } = source;
  const hash = engine.options.hashPassword ?? hashPassword;
  const hashUnlessLoaded = (text: string): string | Promise<string> =>
    isLoad && isPasswordHash(text) ? text : hash(text);
  await hashPasswords(schema, rows, hashUnlessLoaded);
  writeInstances(schema, rows);
}

/** Validates and writes all the groups, or none. It returns the new records of each. */
export async function createAll(
  engine: Engine,
  groups: readonly Inputs[],
  creation: Creation,
): Promise<(readonly Row[])[]> {
  const issues: Issue[] = [];
  const changes: Change[] = [];
  for (const group of groups) changes.push({ ...group, rows: await draftRows(group, creation, issues) });
  refuseIfAny(issues);
  if (creation.dryRun) {
    for (const { source, rows } of changes) writeInstances(source.schema, rows);
    await rehearse(engine, changes, creation.translate);
    return changes.map(() => []);
  }
  for (const change of changes) await seal(change, creation);

  const byTable = new Map<Table, readonly Row[]>();
  for (const { source, rows } of changes.filter((change) => change.rows.length > 0)) {
    byTable.set(source.table, byTable.get(source.table)?.concat(rows) ?? rows);
  }
  const batches = [...byTable].map(([table, rows]) => ({ table, rows }));
  if (batches.length > 0)
    await commit(engine, changes, creation.translate, () => engine.driver.insert(batches));
  for (const { source, rows } of changes) readInstances(source.schema, rows);
  return changes.map(({ rows }) => rows);
}
