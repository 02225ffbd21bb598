import { isPlainObject, type Schema } from 'omnischema';
import { readId, toStoredForm } from 'omnischema/conditions';
import { withholdFields } from 'omnischema/fields';
import type { Id, Row } from '../driver.js';
import { idsAmong } from '../query/among.js';
import { reduceToIds } from '../records/references.js';
import type { Deleted, Source } from '../source.js';
import type { Action } from '../support/errors.js';
import { refuse } from '../support/refusals.js';
import { keepsRecords } from '../tables/keeping.js';
import { ACTIONS } from './policy.js';
import { wouldMeet } from './unwritten.js';

/** For each action, whether the user may take it on any record at all, and the fields that are kept from the user. */
export type Permissions = Readonly<Record<Action, boolean>> & {
  /** False if no policy binds the caller. The answers then hold for each record, and `can` need not be asked. */
  readonly hasPolicy: boolean;
  readonly unreadable: readonly string[];
  readonly unwritable: readonly string[];
};

export type ViewName = Parameters<Schema['view']>[0];

function mayEver({ table, access }: Source, action: Action): boolean {
  if (action === 'restore' && !table.deletedPath) return false;
  if (action === 'history' && !table.schema.db.history) return false;
  if (action === 'purge' && !keepsRecords(table)) return false;
  return access?.mayEver(action) ?? true;
}

export function permissionsOf(source: Source): Permissions {
  const { unreadable = [], unwritable = [] } = source.access?.grantFor({}) ?? {};
  const may = (action: Action): boolean => mayEver(source, action);
  return {
    read: may('read'),
    create: may('create'),
    update: may('update'),
    remove: may('remove'),
    restore: may('restore'),
    purge: may('purge'),
    history: may('history'),
    hasPolicy: source.access !== undefined,
    unreadable,
    unwritable,
  };
}

/** A view of the schema without the fields that the user may not read, or for input, may not write. */
export function viewOf({ schema, access }: Source, name: ViewName): Schema {
  const view = schema.view(name) as Schema;
  const grant = access?.grantFor({});
  const withheld = name === 'public' || name === 'ui' ? grant?.unreadable : grant?.unwritable;
  return withholdFields(view, withheld ?? []);
}

function wouldCreate(source: Source, input: unknown): Promise<boolean> | boolean {
  const { schema, stamps, access } = source;
  if (!isPlainObject(input)) refuse(['record'], 'type', 'Give the input of the record to create.');
  if (!access) return true;
  const kind = source.table.isFamily && { _type: schema.collectionName };
  const given = { ...kind, ...input, ...Object.fromEntries(stamps) };
  // A draft need not be valid yet.
  const record = schema.safeParse(given).data ?? { ...schema.getDefaultRecord(), ...schema.convert(given) };
  const row = toStoredForm(schema.root, reduceToIds(schema, record, [])) as Row;
  return wouldMeet(source.engine.session, [{ ...row, id: row.id ?? '' }], access.conditionsFor('create'), []);
}

const REACH: Partial<Record<Action, Deleted>> = { restore: 'only', purge: 'include', history: 'include' };
const ACTIONS_ON_RECORDS = ACTIONS.filter((action) => action !== 'create');

function checkAction(action: Action, actions: readonly Action[]): void {
  if (!actions.includes(action)) refuse(['action'], 'enum', `The actions are ${actions.join(', ')}.`);
}

/** The ids of those stored records on which the action is allowed. */
export async function permitted(source: Source, action: Action, records: unknown): Promise<Id[]> {
  checkAction(action, ACTIONS_ON_RECORDS);
  if (!Array.isArray(records)) refuse(['ids'], 'type', 'Give a list of ids.');
  if (!mayEver(source, action)) return [];
  const ids = records.flatMap((record) => readId(source.schema, record) ?? []);
  const reached = source.reaching(REACH[action]);
  const rule = action === 'read' ? [] : (source.access?.conditionsFor(action) ?? []);
  const found = await idsAmong(source.engine.session, source.table, ids, [...reached.conditions, ...rule]);
  return ids.filter((id) => found.has(id));
}

/** Whether the action is allowed on the stored record of that id, or without one, on any record. */
export async function can(source: Source, action: Action, record: unknown): Promise<boolean> {
  checkAction(action, ACTIONS);
  if (!mayEver(source, action)) return false;
  if (record === undefined) return true;
  if (action === 'create') return wouldCreate(source, record);
  return (await permitted(source, action, [record])).length > 0;
}
