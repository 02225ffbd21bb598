import isEqual from 'lodash/isEqual.js';
import {
  compileValue,
  type DataRecord,
  type Field,
  getOwn,
  isPlainObject,
  type Issue,
  type PathKey,
  setOwn,
  ValidationError,
} from 'omnischema';
import { readId } from 'omnischema/conditions';
import { isReference } from 'omnischema/fields';
import type { Batch, Id, Row } from '../driver.js';
import type { Reference } from '../records/references.js';
import type { Source } from '../source.js';
import { type Action, ForbiddenError } from '../support/errors.js';
import type { Grant } from './grants.js';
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

export function forbidden({ schema: { label } }: Source, action: Action): ForbiddenError {
  const message = `You may not ${VERBS[action]} this ${label} record.`;
  return new ForbiddenError(action, message, undefined, { code: 'rule', params: { label } });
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
  const { label } = source.schema;
  const message = `After this change you could not read the ${label} record.`;
  throw new ForbiddenError(action, message, undefined, { code: 'unreadableResult', params: { label } });
}

/** True if input for a field says what the record holds already. */
function repeats(field: Field, given: unknown, current: unknown): boolean {
  if (isEqual(given ?? null, current ?? null)) return true;
  if (given === null || current === undefined) return false;
  const value = isReference(field) ? readId(field.schema, given) : compileValue(field).safeParse(given).data;
  return isEqual(value, current);
}

function unwritable(
  { schema: { label } }: Source,
  action: Action,
  field: Field,
  place: readonly PathKey[] = [],
): ForbiddenError {
  const message = `You may not set "${field.name}" in this ${label} record.`;
  return new ForbiddenError(action, message, [...place, field.name], {
    code: 'unwritable',
    params: { label, field: field.label },
  });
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
    if (!isUnset(field, (input as DataRecord)[name])) throw unwritable(source, 'create', field, place);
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
    if (!isKept) throw unwritable(source, 'update', field);
    delete values[name];
  }
  for (const name of isWhole ? [...grant.unwritable, ...grant.unreadable] : []) {
    if (getOwn(values, name) === undefined && Object.hasOwn(previous, name))
      setOwn(values, name, previous[name]);
  }
  return values;
}

const needsHiddenField = (action: Action): ForbiddenError =>
  new ForbiddenError(action, 'This needs a change to a field that you may not see.', undefined, {
    code: 'hiddenField',
    params: {},
  });

/** For a change that the user did not ask for by name, so that a hidden field must not be named. */
function protectedField(source: Source, { schema, unreadable }: Grant, name: string): ForbiddenError {
  if (unreadable.includes(name)) return needsHiddenField('update');
  return unwritable(source, 'update', schema.getField(name) as Field);
}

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
    throw protectedField(source, grant, name);
  }
}

/** Refuses unless the user may take these references out of a stored row. */
export async function demandClearing(
  source: Source,
  row: Row,
  references: readonly Reference[],
): Promise<void> {
  const grant = source.access?.grantFor(row);
  if (!grant) return;
  const names = references.map(({ path }) => String(path[0]));
  const name = [...grant.unreadable, ...grant.unwritable].find((each) => names.includes(each));
  if (name !== undefined) throw protectedField(source, grant, name);
  await demand(source, 'update', [row.id]);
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
