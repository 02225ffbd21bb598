import isEqual from 'lodash/isEqual.js';
import {
  compileValue,
  type DataRecord,
  type Field,
  getOwn,
  type Issue,
  isPlainObject,
  type PathKey,
  setOwn,
  ValidationError,
} from 'omnischema';
import { isReference } from 'omnischema/fields';
import type { Batch, Id, Row } from '../driver.js';
import { readId } from '../records/ids.js';
import type { Source } from '../source.js';
import { type Action, ForbiddenError } from '../support/errors.js';
import { wouldMeet } from './unwritten.js';

const VERBS: Readonly<Record<Action, string>> = {
  read: 'read',
  create: 'create',
  update: 'change',
  remove: 'remove',
  restore: 'restore',
  purge: 'purge',
  history: 'see the history of',
};

export function forbidden({ schema }: Source, action: Action): ForbiddenError {
  return new ForbiddenError(action, `You may not ${VERBS[action]} this ${schema.label} record.`);
}

/** True if the action's own rule holds for all these stored records. The database decides. */
export async function allowsAll(source: Source, action: Action, ids: readonly Id[]): Promise<boolean> {
  const rule = source.access?.conditionsFor(action) ?? [];
  return rule.length === 0 || source.holdsAll(ids, rule);
}

export async function demand(source: Source, action: Action, ids: readonly Id[]): Promise<void> {
  if (!(await allowsAll(source, action, ids))) throw forbidden(source, action);
}

/** Refuses rows that are about to be written, unless the user may create them, or could still read them afterwards. */
export async function demandOfResult(
  source: Source,
  action: 'create' | 'update',
  rows: readonly Row[],
  batches: readonly Batch[] = [{ table: source.table, rows }],
): Promise<void> {
  const rule = source.access?.conditionsFor(action === 'create' ? 'create' : 'read') ?? [];
  if (await wouldMeet(source.engine.session, rows, rule, batches)) return;
  if (action === 'create') throw forbidden(source, action);
  throw new ForbiddenError(action, `After this change you could not read the ${source.schema.label} record.`);
}

/** True if input for a field says what the record holds already. */
function repeats(field: Field, given: unknown, current: unknown): boolean {
  if (isEqual(given ?? null, current ?? null)) return true;
  if (given === null || current === undefined) return false;
  const value = isReference(field) ? readId(field.schema, given) : compileValue(field).safeParse(given).data;
  return isEqual(value, current);
}

function unwritable(source: Source, action: Action, path: readonly PathKey[]): ForbiddenError {
  return new ForbiddenError(
    action,
    `You may not set "${path.at(-1)}" in this ${source.schema.label} record.`,
    path,
  );
}

/** Parsing and forms leave `null` and `[]` for no value. Where they would take the place of a default, they are one. */
function isUnset(field: Field, value: unknown): boolean {
  if (value === undefined || (value === null && !field.nullable)) return true;
  return isEqual(value ?? [], []) && (field.default === undefined || isEqual(value, field.default));
}

/** Refuses the input for a new record if it sets a field that the user may not write. */
export function checkNewFields(source: Source, input: unknown, place: readonly PathKey[]): void {
  if (!source.access || typeof input !== 'object' || input === null) return;
  const grant = source.access.grantFor(input);
  const kind = source.kindOf(input) ?? grant.schema;
  for (const name of grant.unwritable) {
    const field = (kind.getField(name) ?? grant.schema.getField(name)) as Field;
    if (!isUnset(field, (input as DataRecord)[name])) throw unwritable(source, 'create', [...place, name]);
  }
}

/**
 * A patch or a whole record in which the fields that the user may not see or write keep their values. A readable one
 * may be repeated. A hidden one may not be named at all, as a right guess would pass and so give it away.
 */
export function keepProtectedFields(
  source: Source,
  previous: Row,
  given: DataRecord,
  isWhole: boolean,
): DataRecord {
  const grant = source.access?.grantFor(previous);
  if (!grant) return given;
  const values = { ...given };
  for (const name of grant.unwritable) {
    const [field, value] = [grant.schema.getField(name) as Field, getOwn(given, name)];
    const isKept =
      value === undefined ||
      (!grant.unreadable.includes(name) && repeats(field, value, getOwn(previous, name)));
    if (!isKept) throw unwritable(source, 'update', [name]);
    delete values[name];
  }
  for (const name of isWhole ? [...grant.unwritable, ...grant.unreadable] : []) {
    if (getOwn(values, name) === undefined && Object.hasOwn(previous, name))
      setOwn(values, name, previous[name]);
  }
  return values;
}

const needsHiddenField = (action: Action): ForbiddenError =>
  new ForbiddenError(action, 'This needs a change to a field that you may not see.');

/** Refuses an edit that drops a protected value, by changing the sibling that its field's `when` names. */
export function checkDroppedFields(source: Source, previous: Row, next: Row, given: DataRecord): void {
  const grant = source.access?.grantFor(previous);
  if (!grant) return;
  const kind = source.schema.kindOf(previous);
  const unnamed = grant.unreadable.filter((name) => getOwn(given, name) === undefined);
  for (const name of [...unnamed, ...grant.unwritable]) {
    const field = kind.getField(name);
    if (!field?.when || field.calculate || getOwn(next, name) !== undefined) continue;
    if (isEqual(getOwn(previous, name) ?? [], [])) continue;
    throw grant.unreadable.includes(name) ? needsHiddenField('update') : unwritable(source, 'update', [name]);
  }
}

/** Records that a user gave, and where the issues of each begin. */
export interface Screened {
  readonly source: Source;
  readonly inputs: readonly unknown[];
  readonly issuePathOf: (index: number) => PathKey[];
}

function isAboutHiddenField({ source, inputs, issuePathOf }: Screened, { path }: Issue): boolean {
  const depth = issuePathOf(0).length;
  const index = depth === 0 ? 0 : (path[depth - 1] as number);
  if (!source.access || !isEqual(path.slice(0, depth), issuePathOf(index))) return false;
  const [name, input] = [path[depth] as string, inputs[index]];
  const isGiven = isPlainObject(input) && getOwn(input, name) !== undefined;
  return source.access.unreadable.includes(name) && !isGiven;
}

/** The error without its issues about fields that the user may not read and did not give. */
export function screen(error: unknown, action: Action, groups: readonly Screened[]): unknown {
  if (!(error instanceof ValidationError)) return error;
  const shown = error.issues.filter((issue) => !groups.some((group) => isAboutHiddenField(group, issue)));
  if (shown.length === error.issues.length) return error;
  if (shown.length > 0) return new ValidationError(shown);
  return needsHiddenField(action);
}

/** As `screen`, for a write to a stored record in which the user gave no values. */
export function screenStored(error: unknown, action: Action, source: Source): unknown {
  return screen(error, action, [{ source, inputs: [{}], issuePathOf: () => [] }]);
}
