import isEqual from 'lodash/isEqual.js';
import {
  type DataRecord,
  getOwn,
  isPlainObject,
  type ParseResult,
  setOwn,
  type Translate,
  ValidationError,
} from 'omnischema';
import { readId, toStoredForm } from 'omnischema/conditions';
import type { WriteOptions } from '../contract.js';
import type { Row } from '../driver.js';
import { attachmentsFor } from '../files/attach.js';
import { recordHistory } from '../history/entries.js';
import {
  checkDroppedFields,
  demand,
  demandOfResult,
  keepProtectedFields,
  screen,
  screenStored,
} from '../policies/checks.js';
import { copyOf } from '../records/copy.js';
import { withDeletion } from '../records/deletion.js';
import { secretsIn } from '../records/secrets.js';
import { restoreUndeclared } from '../records/undeclared.js';
import type { Source } from '../source.js';
import { refuse, refuseIfAny, storeIssue } from '../support/refusals.js';
import { sequencesOf } from '../tables/sequences.js';
import { OVERTAKEN, type Overtaken } from '../transactions/retry.js';
import { commit } from './commit.js';
import { Drafts } from './drafts.js';
import { afterWrite, atomicityOf, beforeWrite } from './hooks.js';
import { lacksNumber, nameOf } from './numbering.js';
import { type Target, withCurrentRow } from './versions.js';

function accepted<Data>(result: ParseResult<Data>): Data {
  if (result.success) return result.data;
  throw new ValidationError(result.issues);
}

/** Others point at a record by its id, and as one of its kind. */
function checkIdentity({ source, translate }: Drafts, previous: Row, given: DataRecord): void {
  const { id, _type } = given;
  if (id !== undefined && readId(source.schema, id) !== previous.id) {
    refuseIfAny([storeIssue(source.table.idPath.field, 'unchangeable', ['id'], translate)]);
  }
  if (source.table.isFamily && _type !== undefined && _type !== previous._type) {
    refuseIfAny([storeIssue({ name: '_type', label: 'Kind' }, 'unchangeable', ['_type'], translate)]);
  }
}

/** A number that a record has drawn is its own for good. */
function checkNumbers({ source, translate }: Drafts, previous: Row, row: Row): void {
  const changed = sequencesOf(source.schema.kindOf(row)).filter(
    (sequence) => !lacksNumber(previous, sequence) && row[nameOf(sequence)] !== previous[nameOf(sequence)],
  );
  refuseIfAny(changed.map(({ path }) => storeIssue(path.field, 'unchangeable', path.keys, translate)));
}

/** A patch or a record, with all that is the store's to decide. */
function withStoreValues(drafts: Drafts, previous: Row, given: DataRecord): DataRecord {
  checkIdentity(drafts, previous, given);
  const kind = drafts.source.schema.kindOf(previous);
  const { id, _version, _type } = previous;
  const values: DataRecord = Object.assign(drafts.stamped(kind, given), { id, _version, _type });
  for (const name of sequencesOf(kind).map(nameOf)) {
    if (getOwn(values, name) === undefined) setOwn(values, name, getOwn(previous, name));
  }
  if (kind.db.timestamps) {
    values.createdAt = getOwn(previous, 'createdAt');
    values.updatedAt = new Date();
  }
  if (drafts.source.table.deletedPath) values.deletedAt = getOwn(previous, 'deletedAt');
  return values;
}

/** A merge patch, or the whole new record. */
interface Edit {
  readonly values: DataRecord;
  readonly isWhole: boolean;
}

function readEdit(source: Source, change: unknown, previous: Row): Edit {
  const isWhole = typeof change === 'function';
  const values: unknown = isWhole ? change(source.conceal(copyOf(previous))) : change;
  if (isPlainObject(values)) return { values, isWhole };
  return refuse(
    [],
    'type',
    'Give an object of the fields to change, or a function that returns the new record.',
  );
}

/** The valid record that an edit makes of `base`. Its secrets are not hashed yet. */
function draft(drafts: Drafts, base: Row, { values, isWhole }: Edit): Row {
  const { schema } = drafts.source;
  const options = drafts.options(secretsIn(schema, base));
  const given = withStoreValues(drafts, base, values);
  // Converting a whole record would also trim the values that were stored.
  const parsed = isWhole
    ? schema.safeParse(given, { ...options, convert: false })
    : schema.applyPatch(base, given, options);
  return accepted(drafts.finished(parsed, base._version + 1));
}

/** As `draft`, with the record's new files stored. It may be called again with what `beforeWrite` makes of that. */
function drafter(drafts: Drafts, base: Row): (edit: Edit) => Row | Promise<Row> {
  const files = attachmentsFor({ source: drafts.source, translate: drafts.translate, previous: base });
  if (!files) return (edit) => draft(drafts, base, edit);
  const parsed = (edit: Edit): ParseResult<Row> => ({ success: true, data: draft(drafts, base, edit) });
  return async (edit) =>
    accepted(await files.attach(parsed(edit), (values) => parsed({ values, isWhole: true })));
}

async function askHook(source: Source, previous: Row, next: Row): Promise<Edit> {
  const answer = await beforeWrite(source, { action: 'update', previous: copyOf(previous), next });
  return { values: accepted(answer), isWhole: true };
}

/** The row to write for a drafted record. `given` is what the user's edit named. */
async function toRow(
  drafts: Drafts,
  stored: Row,
  previous: Row,
  record: Row,
  given: DataRecord,
): Promise<Row> {
  const { schema } = drafts.source;
  // A calculated id could still have moved.
  checkIdentity(drafts, previous, record);
  checkNumbers(drafts, previous, record);
  const hashed = drafts.hasSecrets ? await drafts.hashed(record, secretsIn(schema, previous)) : record;
  const row = toStoredForm(schema.root, hashed);
  restoreUndeclared(schema, stored, row, given);
  return row;
}

/** Writes a row in the place of the stored one, with all that follows from that. It gives what the caller sees. */
async function replaceRow(
  { source, translate }: Drafts,
  action: 'update' | 'restore',
  stored: Row,
  row: Row,
): Promise<Row | Overtaken> {
  const { engine, table } = source;
  const changes = [{ source, rows: [row], previous: stored, issuePathOf: () => [] }];
  if (!(await commit(engine, changes, translate, (session) => session.replace(table, stored, row))))
    return OVERTAKEN;
  if (table.schema.db.history) await recordHistory(source, action, [{ previous: stored, next: row }]);
  const next = source.decode(row);
  if (engine.options.afterWrite)
    await afterWrite(source, { action: 'update', previous: source.decodeCopy(stored), next });
  return source.conceal(next);
}

/** Applies a patch or a function, as part of a larger write. The result is `undefined` if there is no such record. */
export function updateRow(
  source: Source,
  target: Target,
  patch: unknown,
  { translate = source.schema.options.translate }: WriteOptions,
): Promise<Row | undefined> {
  return withCurrentRow(source, target, async (stored) => {
    if (source.access) await demand(source, 'update', [stored.id]);
    const drafts = new Drafts(source, translate);
    const previous = source.decodeCopy(stored);
    const { values, isWhole } = readEdit(source, patch, previous);
    try {
      const edit = { values: keepProtectedFields(source, previous, values, isWhole), isWhole };
      const draftOf = drafter(drafts, previous);
      let record = await draftOf(edit);
      checkDroppedFields(source, previous, record, values);
      if (source.engine.options.beforeWrite) record = await draftOf(await askHook(source, previous, record));
      const row = await toRow(drafts, stored, previous, record, edit.values);
      if (source.access) await demandOfResult(source, 'update', [row]);
      return await replaceRow(drafts, 'update', stored, row);
    } catch (error) {
      throw screen(error, 'update', [{ source, inputs: [values], issuePathOf: () => [] }]);
    }
  });
}

/** As `updateRow`, for a write of its own. */
export const updateRecord: typeof updateRow = (source, ...update) =>
  source.engine.transactions.write(atomicityOf(source.engine, [source]), () => updateRow(source, ...update));

/**
 * Takes a row out of the bin. It is validated only if `beforeWrite` changes it, because a removed record cannot be
 * edited, and so one that no longer passes could never come back.
 */
export async function restoreRow(
  source: Source,
  stored: Row,
  translate?: Translate,
): Promise<Row | Overtaken> {
  const drafts = new Drafts(source, translate ?? source.schema.options.translate);
  let row = withDeletion(source.table, copyOf(stored), undefined);
  try {
    if (source.engine.options.beforeWrite) {
      const next = source.decodeCopy(row);
      const edit = await askHook(source, source.decodeCopy(stored), copyOf(next));
      const base = { ...next, _version: stored._version };
      if (!isEqual(edit.values, next))
        row = await toRow(drafts, stored, base, await drafter(drafts, base)(edit), {});
    }
    return await replaceRow(drafts, 'restore', stored, row);
  } catch (error) {
    throw screenStored(error, 'restore', source);
  }
}
