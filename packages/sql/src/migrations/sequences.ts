import isEqual from 'lodash/isEqual.js';
import {
  comparisonKey,
  conditionHolds,
  type DataRecord,
  type Field,
  getOwn,
  type Schema,
  setOwn,
} from 'omnischema';
import { counterPrefix } from 'omnischema/store';
import type { Session } from '../connection/session.js';
import { kysely } from '../peer.js';
import type { Layout } from '../tables/layout.js';
import { COUNTERS } from '../tables/system-tables.js';
import type { Changes, LayoutChange } from './changes.js';
import { ownersOf } from './differences.js';
import type { RecordChange } from './record-change.js';

/** The fields that become sequences, so that existing records need numbers. */
function newSequences({ fields }: RecordChange): Field[] {
  return fields.flatMap(({ before, after }) =>
    ownersOf(after) && !(before && ownersOf(before)) ? [after] : [],
  );
}

function seriesOf(kind: Schema, field: Field, record: DataRecord): string {
  const owners = (ownersOf(field) ?? []).map((name) => {
    const value = getOwn(record, name) ?? null;
    return value === null ? null : comparisonKey(kind.getField(name) as Field, value);
  });
  return JSON.stringify([field.name, owners]);
}

/** Numbers a table's records for its new sequences. It must first be shown them all, as some may have numbers. */
export class Numbering {
  readonly #fields: ReadonlyMap<RecordChange, readonly Field[]>;
  readonly #highest = new Map<string, number>();

  constructor({ records }: LayoutChange) {
    this.#fields = new Map([...records.values()].map((change) => [change, newSequences(change)]));
  }

  get isNeeded(): boolean {
    return [...this.#fields.values()].some(({ length }) => length > 0);
  }

  readonly note = (change: RecordChange, record: DataRecord): void => {
    for (const field of this.#fields.get(change) ?? []) {
      const [series, value] = [seriesOf(change.after, field, record), getOwn(record, field.name)];
      if (typeof value === 'number')
        this.#highest.set(series, Math.max(value, this.#highest.get(series) ?? 0));
    }
  };

  readonly fill = (change: RecordChange, record: DataRecord): void => {
    for (const field of this.#fields.get(change) ?? []) {
      if ((getOwn(record, field.name) ?? null) !== null || !conditionHolds(field, record)) continue;
      const series = seriesOf(change.after, field, record);
      const number = Math.max(
        (this.#highest.get(series) ?? 0) + 1,
        Math.ceil(Number(field.validation.min ?? 1)),
      );
      this.#highest.set(series, number);
      setOwn(record, field.name, number);
    }
  };
}

/** The id, which may be numbered without saying so, and the sequences. */
function countedIn({ source }: Layout): string[] {
  const fields = source.kinds.flatMap((kind) => kind.fields.filter(ownersOf));
  return [...new Set(['id', ...fields.map(({ name }) => name)])];
}

/** The new name of a field that goes on being numbered in the same series. */
function successorOf({ records }: LayoutChange, name: string): string | undefined {
  if (name === 'id') return name;
  const fields = [...records.values()].flatMap((change) => change.fields);
  const successor = (old: string): Field | undefined =>
    fields.find(({ before }) => before?.name === old)?.after;
  const { before, after } = fields.find((field) => field.before?.name === name) ?? {};
  const [old, next] = [before && ownersOf(before), after && ownersOf(after)];
  const isSame =
    old &&
    next &&
    isEqual(
      old.map((owner) => successor(owner)?.name),
      next,
    );
  return isSame ? after?.name : undefined;
}

/** Counters follow a rename, so that the numbers of removed records are not given out again, and go with a drop. */
export async function carryCounters(session: Session, { kept, dropped }: Changes): Promise<void> {
  const { sql } = kysely();
  const table = sql.raw(session.table(COUNTERS));
  const lengthOf = (prefix: string): unknown => sql`length(CAST(${prefix} AS text))`;
  const beginsWith = (prefix: string): unknown => sql`substr("name", 1, ${lengthOf(prefix)}) = ${prefix}`;
  const forget = (prefix: string): Promise<unknown> =>
    session.query(sql`DELETE FROM ${table} WHERE ${beginsWith(prefix)}`);

  for (const layout of dropped)
    for (const name of countedIn(layout)) await forget(counterPrefix(layout.main.name, name));
  for (const change of kept) {
    for (const name of countedIn(change.before)) {
      const successor = successorOf(change, name);
      const from = counterPrefix(change.before.main.name, name);
      const to = successor === undefined ? undefined : counterPrefix(change.after.main.name, successor);
      if (to === from) continue;
      await forget(to ?? from);
      if (to === undefined) continue;
      await session.query(sql`
        UPDATE ${table} SET "name" = CAST(${to} AS text) || substr("name", ${lengthOf(from)} + 1) WHERE ${beginsWith(from)}`);
    }
  }
}
