import type { DataRecord, Issue, ParseResult, PathKey, Translate } from 'omnischema';
import { fromStoredForm, toStoredForm } from 'omnischema/conditions';
import { MAX_ISSUES } from 'omnischema/fields';
import type { Batch, Row } from '../driver.js';
import type { Engine } from '../engine.js';
import { attachmentsFor } from '../files/attach.js';
import { continueVersions, recordHistory } from '../history/entries.js';
import { checkNewFields, demandOfResult, forbidden, screen } from '../policies/checks.js';
import type { Source } from '../source.js';
import { refuseIfAny, within } from '../support/refusals.js';
import type { Change } from './change.js';
import { commit, dryRun } from './commit.js';
import { Drafts, type MadeHashes } from './drafts.js';
import { afterWrite, atomicityOf, beforeWrite } from './hooks.js';
import { assignNumbers } from './numbering.js';

export interface Inputs {
  readonly source: Source;
  readonly inputs: readonly unknown[];
  readonly issuePathOf: (index: number) => PathKey[];
  /** For each input, the secrets in it that are hashes already. */
  readonly hashes?: readonly (readonly string[])[] | undefined;
}

export interface Creation {
  readonly translate?: Translate | undefined;
  /** The records come from a store or a data set, so their timestamps and the keys of their files stand. */
  readonly isTrusted?: boolean;
  readonly dryRun?: boolean | undefined;
}

/** Inputs on their way to becoming rows. */
interface Group extends Inputs {
  readonly drafts: Drafts;
  readonly records: DataRecord[];
  /** For each record, the hashes of its secrets so far. */
  readonly madeHashes: MadeHashes[];
}

const NO_HASHES: readonly string[] = [];

/** Validates the inputs and puts them to `beforeWrite`. The records lack the numbers that are still to be drawn. */
async function draftRecords(group: Group, creation: Creation, issues: Issue[]): Promise<void> {
  const { isTrusted = false, translate, dryRun: isDryRun } = creation;
  const { source, inputs, issuePathOf, drafts, records } = group;
  for (let index = 0; index < inputs.length && issues.length < MAX_ISSUES; index++) {
    const hashes = group.hashes?.[index] ?? NO_HASHES;
    const validateAgain = (record: DataRecord): ParseResult<DataRecord> =>
      drafts.created(record, hashes, true);
    if (source.access) checkNewFields(source, inputs[index], issuePathOf(index));
    const files = attachmentsFor({ source, translate, dryRun: isDryRun, keepsKeys: isTrusted });
    let result = drafts.created(inputs[index], hashes, isTrusted);
    if (files) result = await files.attach(result, validateAgain);
    if (result.success && source.engine.options.beforeWrite) {
      const { id, _type, deletedAt } = result.data;
      const answer = await beforeWrite(source, { action: 'create', previous: undefined, next: result.data });
      const kept = source.table.deletedPath && { deletedAt };
      result = answer.success ? validateAgain({ id, _type, ...answer.data, ...kept }) : answer;
      if (files) result = await files.attach(result, validateAgain);
    }
    if (result.success) records.push(result.data);
    else issues.push(...within(issuePathOf(index), result.issues));
  }
}

/** Calculations and rules may depend on a number, so the records are validated again once they have theirs. */
async function numberRecords(groups: readonly Group[], isDryRun: boolean): Promise<void> {
  const numbered = groups.filter(({ drafts }) => drafts.hasSequences);
  await assignNumbers(
    numbered.flatMap(({ source, records }) => records.map((record) => ({ source, record }))),
    isDryRun,
  );
  const issues: Issue[] = [];
  for (const { drafts, records, hashes, issuePathOf } of numbered) {
    for (const [index, record] of records.entries()) {
      const result = drafts.created(record, hashes?.[index] ?? NO_HASHES, true);
      if (result.success) records[index] = result.data;
      else issues.push(...within(issuePathOf(index), result.issues));
    }
  }
  refuseIfAny(issues);
}

/** One record at a time, so that a large batch leaves the thread pool free for files and other logins. */
async function hashRecords({ records, drafts, hashes, madeHashes }: Group): Promise<DataRecord[]> {
  if (!drafts.hasSecrets) return records;
  const hashed: DataRecord[] = [];
  for (const [index, record] of records.entries()) {
    hashed.push(await drafts.hashed(record, hashes?.[index] ?? NO_HASHES, (madeHashes[index] ??= new Map())));
  }
  return hashed;
}

function generatesAllIds({ source, inputs }: Group): boolean {
  if (source.schema.getField('id') || source.engine.options.beforeWrite) return false;
  return inputs.every((input) => (input as DataRecord).id === undefined);
}

async function toChange(group: Group, isDryRun: boolean): Promise<Change> {
  const { source, issuePathOf } = group;
  const records = isDryRun ? group.records : await hashRecords(group);
  return {
    source,
    issuePathOf,
    hasFreshIds: generatesAllIds(group),
    rows: records.map((record) => toStoredForm(source.schema.root, record as Row)),
  };
}

function batchesOf(changes: readonly Change[]): Batch[] {
  const batches = new Map<string, Batch>();
  for (const { source, rows } of changes.filter((change) => change.rows.length > 0)) {
    const { table } = source;
    batches.set(table.name, { table, rows: batches.get(table.name)?.rows.concat(rows) ?? rows });
  }
  return [...batches.values()];
}

async function insert(engine: Engine, groups: readonly Group[], creation: Creation): Promise<Row[][]> {
  const { translate, dryRun: isDryRun = false } = creation;
  const changes: Change[] = [];
  for (const group of groups) changes.push(await toChange(group, isDryRun));
  const batches = batchesOf(changes);
  for (const { source, rows } of changes)
    if (source.access) await demandOfResult(source, 'create', rows, batches);
  if (isDryRun) return dryRun(engine, changes, translate).then(() => changes.map(() => []));
  const recorded = changes.filter(({ source }) => source.table.schema.db.history);
  for (const { source, rows, hasFreshIds } of recorded)
    if (!hasFreshIds) await continueVersions(source, rows);
  if (batches.length > 0) await commit(engine, changes, translate, (session) => session.insert(batches));
  for (const { source, rows } of recorded)
    await recordHistory(
      source,
      'create',
      rows.map((next) => ({ next })),
    );
  return changes.map(({ source, rows }) => rows.map((row) => fromStoredForm(source.schema.root, row)));
}

async function numberAndInsert(
  engine: Engine,
  groups: readonly Group[],
  creation: Creation,
): Promise<Row[][]> {
  const write = async (): Promise<Row[][]> => {
    // A retried transaction starts again from the records without numbers.
    const numbered = groups.map((group) => ({
      ...group,
      records: group.records.map((record) => ({ ...record })),
    }));
    await numberRecords(numbered, creation.dryRun === true);
    return insert(engine, numbered, creation);
  };
  if (creation.dryRun) return write();
  // Hashing is slow, so it is done before others have to wait for the counters.
  for (const group of groups) await hashRecords(group);
  return engine.transactions.write({ feature: 'A sequence', isolation: 'committed' }, write);
}

async function createRecords(engine: Engine, all: readonly Inputs[], creation: Creation): Promise<Row[][]> {
  const groups = all.map(
    ({ source, inputs, issuePathOf, hashes }): Group => ({
      source,
      inputs,
      issuePathOf,
      hashes,
      drafts: new Drafts(source, creation.translate),
      records: [],
      madeHashes: [],
    }),
  );
  const issues: Issue[] = [];
  for (const group of groups) await draftRecords(group, creation, issues);
  refuseIfAny(issues);

  const write = groups.some(({ drafts }) => drafts.hasLeftNumbersOut) ? numberAndInsert : insert;
  const created = await write(engine, groups, creation);
  for (const [index, { source }] of engine.options.afterWrite ? groups.entries() : []) {
    for (const next of created[index] ?? [])
      await afterWrite(source, { action: 'create', previous: undefined, next });
  }
  return created;
}

/** Validates and writes all the groups, or none. It returns the new records of each. */
export async function createAll(
  engine: Engine,
  groups: readonly Inputs[],
  creation: Creation,
): Promise<Row[][]> {
  const sources = groups.map(({ source }) => source);
  const closed = groups.find(
    ({ source, inputs }) => inputs.length > 0 && source.access?.mayEver('create') === false,
  );
  if (closed) throw forbidden(closed.source, 'create');
  try {
    const created = await engine.transactions.write(
      creation.dryRun ? undefined : atomicityOf(engine, sources),
      () => createRecords(engine, groups, creation),
    );
    return sources.map((source, index) => (created[index] ?? []).map((record) => source.conceal(record)));
  } catch (error) {
    throw screen(error, 'create', groups);
  }
}
