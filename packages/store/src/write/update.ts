import { type DataRecord, getOwn, isPlainObject, type ParseResult, ValidationError } from 'omnischema';
import type { ChangeOptions } from '../contract.js';
import type { Id, Row } from '../driver.js';
import { NotFoundError } from '../errors.js';
import { hashPassword } from '../passwords.js';
import { copyOf } from '../records/copy.js';
import { readId } from '../records/ids.js';
import { writeInstances } from '../records/instances.js';
import { restoreUndeclared } from '../records/undeclared.js';
import { refuse, refuseIfAny, storeIssue } from '../refusals.js';
import type { Source } from '../source.js';
import { commit } from './commit.js';
import { Drafts } from './drafts.js';
import { askHook } from './hook.js';
import { hashPasswords, passwordsIn } from './secrets.js';
import { withCurrentRow } from './versions.js';

function accepted(result: ParseResult<Row>): Row {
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

/** A patch or a record, with all that is the store's to decide. */
function withStoreValues(drafts: Drafts, previous: Row, given: DataRecord): DataRecord {
  checkIdentity(drafts, previous, given);
  const kind = drafts.source.schema.kindOf(previous);
  const { id, _version, _type } = previous;
  const values: DataRecord = { ...drafts.stamped(kind, given), id, _version, _type };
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
  const hashes = passwordsIn(schema, previous);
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
    const event = {
      action: 'update',
      schema: schema.kindOf(row),
      previous: copyOf(previous),
      next: row,
    } as const;
    const { issues, next = row } = await askHook(engine, event);
    refuseIfAny(issues);
    row = draft({ values: next, isWhole: true });
  }
  // A calculated id could still have moved.
  checkIdentity(drafts, previous, row);
  const hash = engine.options.hashPassword ?? hashPassword;
  await hashPasswords(schema, [row], (text) => (hashes.includes(text) ? text : hash(text)));
  return row;
}

export async function updateRecord(
  source: Source,
  id: Id | undefined,
  patch: unknown,
  { version, translate = source.schema.options.translate }: ChangeOptions,
): Promise<Row> {
  const { engine, schema, table } = source;
  const updated = await withCurrentRow(source, id, version, async (stored) => {
    const [previous] = source.present([copyOf(stored)] as const);
    const edit = readEdit(patch, previous);
    const row = await draftNext(new Drafts(source, translate), previous, edit);
    writeInstances(schema, [row]);
    restoreUndeclared(schema, stored, row, edit.values);
    const change = { source, rows: [row], previous, placeOf: () => [] };
    const isWritten = await commit(engine, [change], translate, () =>
      engine.driver.replace(table, stored, row),
    );
    return isWritten ? source.present([row] as const)[0] : undefined;
  });
  if (updated) return updated;
  throw new NotFoundError(`${schema.label} has no record with this id.`);
}
