import { allOf, among, compileCondition, not } from 'omnischema/conditions';
import { cached } from 'omnischema/fields';
import type { Batch, Condition, DriverSession, Id, Row } from '../driver.js';
import { idsAmong } from '../query/among.js';
import { valuesAt } from '../tables/paths.js';

type Link = Extract<Condition, { target: unknown }>;
type Test = (record: unknown) => boolean;

/** Of the ids, those for which the database holds a linked record that meets the link's condition. */
async function storedMatches(
  session: DriverSession,
  { operator, target, path, condition }: Link,
  ids: readonly Id[],
  replaced: readonly Id[],
): Promise<Set<Id>> {
  if (operator === 'refersTo') return idsAmong(session, target, ids, [condition]);
  const found = new Set<Id>();
  const others: Condition[] = replaced.length > 0 ? [not(among(target.idPath, replaced))] : [];
  for (const id of ids) {
    const conditions = [among(path, [id]), condition, ...others];
    if ((await session.find(target, { conditions, sort: [], limit: 1 })).length > 0) found.add(id);
  }
  return found;
}

/**
 * True if the rows will all meet the conditions once `batches` are written. The rows are tested in memory, and the
 * database is asked about each step to a stored record. So nothing has to be written and undone to find out.
 */
export async function wouldMeet(
  session: DriverSession,
  rows: readonly Row[],
  conditions: readonly Condition[],
  batches: readonly Batch[],
): Promise<boolean> {
  if (conditions.length === 0) return true;
  const answers = new Map<Link, Map<Id, boolean>>();
  const questions = new Map<Link, Set<Id>>();
  const writtenTo = ({ target }: Link): Row[] =>
    batches.filter(({ table }) => table.name === target.name).flatMap((batch) => batch.rows);

  function follow(link: Link): Test {
    const meets = compileCondition(link.condition, follow);
    const written = new Map(writtenTo(link).map((row) => [row.id, row]));
    const known = cached(answers, link, () => new Map<Id, boolean>());
    const isStoredMatch = (id: Id): boolean => {
      if (!known.has(id)) cached(questions, link, () => new Set()).add(id);
      return known.get(id) === true;
    };
    if (link.operator === 'refersTo') {
      const isMatch = (id: Id): boolean => (written.has(id) ? meets(written.get(id)) : isStoredMatch(id));
      return (record) => (valuesAt(record as object, link.path) as Id[]).some(isMatch);
    }
    const referrers = new Map<unknown, Row[]>();
    for (const row of written.values())
      for (const id of valuesAt(row, link.path)) cached(referrers, id, () => []).push(row);
    return (record) => referrers.get((record as Row).id)?.some(meets) || isStoredMatch((record as Row).id);
  }

  const test = compileCondition(allOf(conditions), follow);
  for (;;) {
    // Each round tests every row, so that one query answers the same question for all of them.
    const failures = rows.filter((row) => !test(row));
    if (questions.size === 0) return failures.length === 0;
    for (const [link, ids] of questions) {
      const replaced = writtenTo(link).map(({ id }) => id);
      const found = await storedMatches(session, link, [...ids], replaced);
      for (const id of ids) answers.get(link)?.set(id, found.has(id));
    }
    questions.clear();
  }
}
