import { isPlainObject, type Schema } from 'omnischema';
import { withholdFields } from 'omnischema/fields';
import type { Row } from '../driver.js';
import { readId } from '../records/ids.js';
import { toStoredForm } from '../records/stored-form.js';
import type { Source } from '../source.js';
import type { Action } from '../support/errors.js';
import { refuse } from '../support/refusals.js';
import { keepsRecords } from '../tables/keeping.js';
import { reduceToIds } from '../records/references.js';
import { allowsAll } from './checks.js';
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

const REACH = { restore: 'only', purge: 'include', history: 'include' } as const;

/** Whether the action is allowed on the stored record of that id, or without one, on any record. */
export async function can(source: Source, action: Action, record: unknown): Promise<boolean> {
  if (!ACTIONS.includes(action)) refuse(['action'], 'enum', `The actions are ${ACTIONS.join(', ')}.`);
  if (!mayEver(source, action)) return false;
  if (record === undefined) return true;
  if (action === 'create') return wouldCreate(source, record);
  const id = readId(source.schema, record);
  if (id === undefined) return false;
  const reached = source.reaching(REACH[action as keyof typeof REACH]);
  return (await reached.holdsAll([id])) && (action === 'read' || allowsAll(source, action, [id]));
}
