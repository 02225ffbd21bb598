import {
  type DataRecord,
  getOwn,
  isPlainObject,
  type ParseResult,
  setOwn,
  ValidationError,
} from 'omnischema';
import type { WriteOptions } from '../contract.js';
import type { Row } from '../driver.js';
import { copyOf } from '../records/copy.js';
import { readId } from '../records/ids.js';
import { secretsIn } from '../records/secrets.js';
import { toStoredForm } from '../records/stored-form.js';
import { restoreUndeclared } from '../records/undeclared.js';
import type { Source } from '../source.js';
import { refuse, refuseIfAny, storeIssue } from '../support/refusals.js';
import { sequencesOf } from '../tables/sequences.js';
import { OVERTAKEN } from '../transactions/retry.js';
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
  const values: DataRecord = { ...drafts.stamped(kind, given), id, _version, _type };
  for (const name of sequencesOf(kind).map(nameOf)) {
    if (getOwn(values, name) === undefined) setOwn(values, name, getOwn(previous, name));
  }
  if (kind.db.timestamps) {
    values.createdAt = getOwn(previous, 'createdAt');
    values.updatedAt = new Date();
  }
  return values;
}

/** A merge patch, or the whole new record. */
interface Edit {
  readonly values: DataRecord;
  readonly isWhole: boolean;
}

function readEdit(change: unknown, previous: Row): Edit {
  const isWhole = typeof change === 'function';
  const values: unknown = isWhole ? change(copyOf(previous)) : change;
  if (isPlainObject(values)) return { values, isWhole };
  return refuse(
    [],
    'type',
    'Give an object of the fields to change, or a function that returns the new record.',
  );
}

async function draftNext(drafts: Drafts, previous: Row, edit: Edit): Promise<Row> {
  const { engine, schema } = drafts.source;
  const hashes = secretsIn(schema, previous);
  const options = drafts.options(hashes);
  const draft = ({ values, isWhole }: Edit): Row => {
    const given = withStoreValues(drafts, previous, values);
    // Converting a whole record would also trim the values that were stored.
    const parsed = isWhole
      ? schema.safeParse(given, { ...options, convert: false })
      : schema.applyPatch(previous, given, options);
    return accepted(drafts.finished(parsed, previous._version + 1));
  };

  let row = draft(edit);
  if (engine.options.beforeWrite) {
    const answer = await beforeWrite(drafts.source, {
      action: 'update',
      previous: copyOf(previous),
      next: row,
    });
    row = draft({ values: accepted(answer), isWhole: true });
  }
  // A calculated id could still have moved.
  checkIdentity(drafts, previous, row);
  checkNumbers(drafts, previous, row);
  return drafts.hasSecrets ? drafts.hashed(row, hashes) : row;
}

/** Applies a patch or a function, as part of a larger write. The result is `undefined` if there is no such record. */
export function updateRow(
  source: Source,
  target: Target,
  patch: unknown,
  { translate = source.schema.options.translate }: WriteOptions,
): Promise<Row | undefined> {
  const { engine, schema, table } = source;
  return withCurrentRow(source, target, async (stored) => {
    const previous = source.presentCopy(stored);
    const edit = readEdit(patch, previous);
    const row = toStoredForm(schema.root, await draftNext(new Drafts(source, translate), previous, edit));
    restoreUndeclared(schema, stored, row, edit.values);
    const changes = [{ source, rows: [row], previous: stored, issuePathOf: () => [] }];
    if (!(await commit(engine, changes, translate, (session) => session.replace(table, stored, row))))
      return OVERTAKEN;
    const next = source.present(row);
    if (engine.options.afterWrite) await afterWrite(source, { action: 'update', previous, next });
    return next;
  });
}

/** As `updateRow`, for a write of its own. */
export const updateRecord: typeof updateRow = (source, ...update) =>
  source.engine.transactions.write(atomicityOf(source.engine), () => updateRow(source, ...update));
