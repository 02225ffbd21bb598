import type { Field, Schema } from 'omnischema';
import { childField, fieldAt } from 'omnischema/fields';
import type { Id } from '../driver.js';
import { demand } from '../policies/checks.js';
import { withoutSecrets } from '../records/secrets.js';
import { fromStoredForm } from '../records/stored-form.js';
import type { Source } from '../source.js';
import { refuse } from '../support/refusals.js';
import { decodeChanges, type HistoryChange, mapSides } from './changes.js';
import { type EntryRow, FORMAT, type HistoryEntry, ownEntriesOf } from './entries.js';

/** The path as it is called today, as far as `db.renamedFrom` tells. */
function currentPath({ root }: Schema, path: readonly string[]): string[] {
  let field: Field | undefined = root;
  return path.map((key) => {
    const siblings = field?.kind === 'object' && !field.schema.getField(key) ? field.schema.fields : [];
    const name = siblings.find(({ db }) => [db.renamedFrom].flat().includes(key))?.name ?? key;
    field &&= childField(field, name);
    return name;
  });
}

function presentValue(field: Field, stored: unknown): unknown {
  // The field may have become a secret since.
  const value = withoutSecrets(field, stored);
  try {
    return value === undefined ? value : fromStoredForm(field, value);
  } catch {
    // Or it had another type then, which today's codec cannot read.
    return value;
  }
}

function presentChange(kind: Schema, stored: HistoryChange): HistoryChange {
  const path = currentPath(kind, stored.path);
  const field = fieldAt(kind.root, path);
  return mapSides({ ...stored, path }, (value) => (field ? presentValue(field, value) : value));
}

function presentEntry(
  kind: Schema,
  { format, version, at, userId, action, changes }: EntryRow,
): HistoryEntry {
  if (format !== FORMAT)
    throw new Error(
      `The history of ${kind.label} has an entry of version ${format}, not ${FORMAT}. Upgrade omnischema.`,
    );
  return {
    version,
    at,
    ...(userId !== undefined && userId !== null && { userId }),
    action,
    changes: decodeChanges(changes).map((change) => presentChange(kind, change)),
  };
}

export async function readHistory(given: Source, id: Id | undefined): Promise<HistoryEntry[]> {
  const source = given.reaching('include');
  const { table, schema, access } = source;
  if (!table.schema.db.history) refuse([], 'rule', `${schema.label} keeps no history. Give it "db.history".`);
  if (id === undefined) return [];
  const [row] = await source.rowsWithId(id);
  if (!row && source.isConfined) return [];
  await demand(source, 'history', [id]);

  const kind = schema.kindOf(row ?? {});
  const entries = (await ownEntriesOf(source, id)).map((entry) => presentEntry(kind, entry));
  if (!access) return entries;

  // No policy speaks for a field that has gone since.
  const { unreadable } = access.grantFor(row as object);
  const isShown = ({ path: [name = ''] }: HistoryChange): boolean =>
    childField(kind.root, name) !== undefined && !unreadable.includes(name);
  return entries
    .map((entry) => ({ ...entry, changes: entry.changes.filter(isShown) }))
    .filter(({ action, changes }) => action !== 'update' || changes.length > 0);
}
