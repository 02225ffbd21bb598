import { type DataRecord, getOwn, type Schema } from 'omnischema';
import { fieldAt, isWriteOnly } from 'omnischema/fields';
import type { HistoryEntry, Row } from 'omnischema/store';
import { publicSteps } from './paths.js';
import { present } from './present.js';
import type { RequestContext } from './request-context.js';
import { plainViews } from './views.js';

type Change = HistoryEntry['changes'][number];

/** The JSON that a client would be shown at a path, if a record held this value there. */
function presentAt(kind: Schema, path: readonly string[], value: unknown): unknown {
  const record = path.reduceRight((inner, key) => ({ [key]: inner }), value) as DataRecord;
  return path.reduce<unknown>(
    (holder, key) => holder && getOwn(holder as object, key),
    present(kind, record),
  );
}

function presentChange(kind: Schema, { path, from, to }: Change): Change[] {
  if (!publicSteps(kind, path)) {
    // That a password has changed may be known.
    const field = fieldAt(plainViews(kind, 'ui').root, path);
    return field && isWriteOnly(field) ? [{ path }] : [];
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
