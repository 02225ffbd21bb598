import { cached } from 'omnischema/fields';
import { type Reference, referencesIn } from '../records/references.js';
import type { Affected, RemovalPlan } from './removal-plan.js';

/** A reference from one record of a plan to another. */
export interface Link {
  readonly from: Affected;
  readonly to: Affected;
  readonly reference: Reference;
}

/** Each record before those that it points at. Those in or behind a circle are left out. */
function referrersFirst(records: readonly Affected[], links: readonly Link[]): Affected[] {
  const targets = new Map<Affected, Affected[]>();
  const referrers = new Map<Affected, number>();
  for (const { from, to } of links) {
    cached(targets, from, () => []).push(to);
    referrers.set(to, (referrers.get(to) ?? 0) + 1);
  }
  const ordered = records.filter((record) => !referrers.has(record));
  for (const record of ordered) {
    for (const target of targets.get(record) ?? []) {
      const left = (referrers.get(target) as number) - 1;
      referrers.set(target, left);
      if (left === 0) ordered.push(target);
    }
  }
  return ordered;
}

/**
 * The order in which foreign keys let a plan's records go. Where records point at each other, as an organisation and
 * its owner do, the optional references among them must be `cut` first.
 */
export function removalOrder(plan: RemovalPlan): { ordered: Affected[]; cut: Map<Affected, Link[]> } {
  const { records } = plan;
  const links = records.flatMap((from) =>
    referencesIn(from.source.schema, from.row).flatMap((reference) => {
      const to = plan.targetOf(reference);
      return to && to !== from ? [{ from, to, reference }] : [];
    }),
  );
  const free = new Set(referrersFirst(records, links));
  const isCut = ({ from, reference: { field, path } }: Link): boolean =>
    !free.has(from) && (!field.isRequired || typeof path.at(-1) === 'number');
  const ordered = referrersFirst(
    records,
    links.filter((link) => !isCut(link)),
  );
  const cut = new Map<Affected, Link[]>();
  for (const link of links.filter(isCut)) cached(cut, link.from, () => []).push(link);
  return { ordered: [...new Set([...ordered, ...records])], cut };
}
