import isEqual from 'lodash/isEqual.js';
import type { Field } from 'omnischema';
import { counterPrefix, type Table } from 'omnischema/store';
import { ownersOf } from './differences.js';
import type { TablePlan } from './plan.js';

/** The counters whose names begin with `from` take `to` in its place. With no `to`, they are removed. */
export interface CounterMove {
  readonly from: string;
  readonly to: string | undefined;
}

/** The id, which may be numbered without saying so, and the sequences. */
function countedIn({ kinds }: Table): string[] {
  const fields = kinds.flatMap((kind) => kind.fields.filter(ownersOf));
  return [...new Set(['id', ...fields.map(({ name }) => name)])];
}

/** The new name of a field that goes on being numbered in the same series. */
function successorOf({ records }: TablePlan, name: string): string | undefined {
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
export function counterMoves(kept: readonly TablePlan[], dropped: readonly Table[]): CounterMove[] {
  const removals = dropped.flatMap((table) =>
    countedIn(table).map((name) => ({ from: counterPrefix(table.name, name), to: undefined })),
  );
  const moves = kept.flatMap((plan) =>
    countedIn(plan.before).map((name) => {
      const successor = successorOf(plan, name);
      const to = successor === undefined ? undefined : counterPrefix(plan.after.name, successor);
      return { from: counterPrefix(plan.before.name, name), to };
    }),
  );
  return [...removals, ...moves.filter(({ from, to }) => from !== to)];
}
