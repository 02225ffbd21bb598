import { type DataRecord, type Field, getOwn, type Schema, type ViewName } from 'omnischema';
import { childField, isEmbedded, isWriteOnly, variantsOf } from 'omnischema/fields';
import type { HistoryEntry, Row } from 'omnischema/store';
import { childrenAt, nameOf } from './families.js';
import { present } from './present.js';
import type { RequestContext } from './request-context.js';
import { plainViews } from './views.js';

type Change = HistoryEntry['changes'][number];

/** A value of `field` that holds nothing but another value at a path, and the subtypes that this takes. */
function holding(field: Field | undefined, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const variant = field && variantsOf(field).find((each) => childField(each, key));
  const isSubtype = variant?.kind === 'object' && variant.schema.db.inheritance === 'single';
  return {
    ...(isSubtype && { _type: nameOf(variant.schema) }),
    [key]: holding(variant && childField(variant, key), rest, value),
  };
}

/** The JSON that a client would be shown at a path, if a record held this value there. */
function presentAt(kind: Schema, path: readonly string[], value: unknown): unknown {
  return path.reduce<unknown>(
    (holder, key) => holder && getOwn(holder as object, key),
    present(kind, holding(kind.root, path, value) as DataRecord),
  );
}

/** A history does not tell which subtype an embedded record had, so one that hides a field hides it for all. */
function hides(view: ViewName, holders: readonly Field[], [key, ...rest]: readonly string[]): boolean {
  if (key === undefined) return false;
  const records = holders.flatMap(variantsOf).filter(isEmbedded);
  return (
    records.some(({ schema }) => schema.getField(key) && !plainViews(schema, view).getField(key)) ||
    hides(view, childrenAt(holders, key), rest)
  );
}

function presentChange(kind: Schema, { path, from, to }: Change): Change[] {
  if (hides('public', [kind.root], path)) {
    // That a password has changed may be known.
    const isWriteOnlyValue = path.reduce<Field[]>(childrenAt, [kind.root]).some(isWriteOnly);
    return isWriteOnlyValue && !hides('ui', [kind.root], path) ? [{ path }] : [];
  }
  const shown = { path, from: presentAt(kind, path, from), to: presentAt(kind, path, to) };
  // A list changes whole, even if only a hidden value in one of its rows does.
  return JSON.stringify(shown.from) === JSON.stringify(shown.to) ? [] : [shown];
}

/** The history of a record that `context.load('history', …)` has given, with its values as `present` gives them. */
export async function presentHistory(
  context: RequestContext,
  schema: Schema,
  record: Row,
): Promise<HistoryEntry[]> {
  const kind = schema.kindOf(record);
  const entries = await (await context.collection(schema)).history(record.id);
  return entries.map((entry) => ({
    ...entry,
    changes: entry.changes.flatMap((change) => presentChange(kind, change)),
  }));
}
