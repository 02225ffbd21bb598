// The filter, and where it must be the pipeline, that leaves the documents which meet a list of conditions.
import type { DataRecord } from 'omnischema';
import { among, type Link, type Path, someValue } from 'omnischema/conditions';
import { memoize } from 'omnischema/fields';
import type { Table, TreeCondition } from 'omnischema/store';
import { toExpression } from '../conditions/expression.js';
import { allOf, anyOf, HAS_VALUE, matchText, toPlainFilter } from '../conditions/filter.js';
import { asInRow, flatMapAt, ROOT, someValueAt, type Start } from '../conditions/values.js';
import { describeIndex } from '../indexes.js';
import { fromStoredId } from '../values/ids.js';
import { isAddressable, storedKeys, storedPath } from '../values/names.js';
import { lookUpSpellings } from './case-insensitive.js';
import { accessTo, readDocuments, type TableAccess } from './access.js';
import { refuseQuery } from './errors.js';
import { checkFilterSize, estimateBytes } from './limits.js';
import { idForms, LOOKED_UP, lookUpStages } from './lookups.js';

type StoreLink = Link<Path, Table>;

export interface Selection {
  readonly filter: DataRecord;
  /** What must follow the filter in a pipeline. There are none unless a reference leads to very many records. */
  readonly stages: readonly DataRecord[];
}

/**
 * How many more records behind references a query may name by their ids, which is fast and uses indexes. Past that, the
 * server follows the references of each document that it reads.
 */
export interface Budget {
  ids: number;
}

/** A page is soon full if many records match, so following references costs it less than listing them. */
export const ID_BUDGETS = { forPage: 5000, forAll: 100_000 };
export const budgetFor = (limit?: number): Budget => ({
  ids: ID_BUDGETS[limit === undefined ? 'forAll' : 'forPage'],
});
const MAX_ID_BYTES = 6 * 2 ** 20;
const USUAL_ID_BYTES = 64;

/** The paths that a unique index admits by their BSON type. The server uses it only for a query that says the same. */
const pathsIndexedByType = memoize((table: Table) => {
  const filters = table.indexes.flatMap((index) =>
    Object.entries(describeIndex(index).partialFilterExpression ?? {}),
  );
  return new Set(filters.filter(([, filter]) => (filter as DataRecord | null)?.$type).map(([name]) => name));
});

const linkedPath = (link: StoreLink): Path => (link.operator === 'refersTo' ? link.target.idPath : link.path);

export function pipelineOf({ filter, stages }: Selection): DataRecord[] {
  return [...(Object.keys(filter).length > 0 ? [{ $match: filter }] : []), ...stages];
}

/** It makes one call at a time, as a transaction demands. */
class Selector {
  readonly #access: TableAccess;
  readonly #budget: Budget;
  readonly #lookUps: DataRecord[] = [];
  /** Where the records that each remaining link finds are put. */
  readonly #places = new Map<StoreLink, string>();

  constructor(access: TableAccess, budget: Budget) {
    this.#access = access;
    this.#budget = budget;
  }

  async select(given: readonly TreeCondition[]): Promise<Selection> {
    const [early, late]: [TreeCondition[], TreeCondition[]] = [[], []];
    for (const part of given.flatMap((each) => (each.operator === 'and' ? each.conditions : [each]))) {
      const count = this.#places.size;
      const resolved = await this.#resolve(part, []);
      (this.#places.size === count ? early : late).push(resolved);
    }
    const equalities = early
      .map((part) => (part.operator === 'in' ? this.#plain(part) : undefined))
      .filter((part) => part !== undefined);
    const filter = allOf(await this.#filters(early, equalities));
    if (late.length === 0) return { filter, stages: [] };
    const $match = allOf(await this.#filters(late, equalities));
    return { filter, stages: [...this.#lookUps, { $match }, { $unset: LOOKED_UP }] };
  }

  /** Turns links into lists of ids where it can. `lists` lead from the document to where the condition starts. */
  async #resolve(condition: TreeCondition, lists: readonly Path[]): Promise<TreeCondition> {
    if ('conditions' in condition) {
      const conditions: TreeCondition[] = [];
      for (const part of condition.conditions) conditions.push(await this.#resolve(part, lists));
      return { ...condition, conditions };
    }
    if ('target' in condition) return this.#resolveLink(condition, lists);
    if (!('condition' in condition)) return condition;
    const within = condition.operator === 'some' ? [...lists, condition.path] : lists;
    return { ...condition, condition: await this.#resolve(condition.condition, within) };
  }

  async #resolveLink(link: StoreLink, lists: readonly Path[]): Promise<TreeCondition> {
    const target = accessTo(this.#access, link.target);
    const selection = await new Selector(target, this.#budget).select([link.condition]);
    const ownPath = link.operator === 'refersTo' ? link.path : this.#access.table.idPath;
    const ids = await this.#listIds(target, selection, linkedPath(link));
    if (ids) return among({ ...ownPath, ignoresCase: false }, ids);

    const place = `${LOOKED_UP}.link${this.#places.size}`;
    const formsWithin = (start: Start, [path, ...rest]: readonly Path[]): unknown =>
      path
        ? flatMapAt(start, path, (value) => formsWithin({ value, isDocument: false }, rest))
        : idForms(start.value);
    const last = link.operator === 'refersTo' ? [] : [{ $limit: 1 }];
    const pipeline = [...pipelineOf(selection), ...last, { $project: { _id: 1 } }];
    const forms = formsWithin(ROOT, [...lists, ownPath]);
    this.#lookUps.push(...lookUpStages(link.target, storedPath(linkedPath(link)), forms, pipeline, place));
    const copy = { ...link };
    this.#places.set(copy, place);
    return copy;
  }

  /** The ids at a path of the selected documents, unless they are too many. */
  async #listIds(target: TableAccess, selection: Selection, path: Path): Promise<unknown[] | undefined> {
    const keys = storedKeys(path);
    if (!keys.every(isAddressable))
      refuseQuery(
        path.keys,
        'MongoDB cannot follow back a reference whose name holds a dot or begins with "$".',
      );
    const limit = this.#budget.ids + 1;
    const projection = { _id: 0, [keys.join('.')]: 1 };
    const documents = await readDocuments(target, selection, { limit, projection }).toArray();
    if (documents.length === limit) return undefined;
    const ids = new Set<unknown>();
    for (const document of documents) someValue(document, keys, (id) => !ids.add(fromStoredId(id)));
    const bytes = estimateBytes([...ids]);
    if (bytes > MAX_ID_BYTES) return undefined;
    this.#budget.ids = Math.max(0, this.#budget.ids - Math.ceil(bytes / USUAL_ID_BYTES));
    return [...ids];
  }

  #plain(condition: TreeCondition): DataRecord | undefined {
    const filter = toPlainFilter(condition);
    if (!filter || condition.operator !== 'in' || condition.orEmpty) return filter;
    const name = storedPath(condition.path);
    const isTyped = pathsIndexedByType(this.#access.table).has(name);
    return isTyped ? { [name]: { ...(filter[name] as object), ...HAS_VALUE } } : filter;
  }

  async #filters(
    conditions: readonly TreeCondition[],
    equalities: readonly DataRecord[],
  ): Promise<DataRecord[]> {
    const filters: DataRecord[] = [];
    for (const condition of conditions) filters.push(await this.#filter(condition, equalities));
    return filters;
  }

  async #filter(condition: TreeCondition, equalities: readonly DataRecord[]): Promise<DataRecord> {
    if ('conditions' in condition)
      return (condition.operator === 'and' ? allOf : anyOf)(
        await this.#filters(condition.conditions, equalities),
      );
    if (condition.operator === 'not') return { $nor: [await this.#filter(condition.condition, equalities)] };
    if (condition.operator === 'contains' || condition.operator === 'startsWith') return matchText(condition);
    const isCaseless = condition.operator === 'in' && condition.path.ignoresCase;
    const filter =
      this.#plain(condition) ??
      (isCaseless ? await lookUpSpellings(this.#access, condition, equalities) : undefined);
    return filter ?? { $expr: toExpression(condition, (link, start) => this.#follow(link, start)) };
  }

  #follow(link: StoreLink, start: Start): unknown {
    const found = `$${this.#places.get(link)}._id`;
    if (link.operator === 'referredBy') return { $gt: [{ $size: found }, 0] };
    const ids = { $map: { input: found, in: asInRow('$$this', link.target.idPath) } };
    return someValueAt(start, link.path, (id) => ({ $in: [asInRow(id, link.path), ids] }));
  }
}

export function select(
  access: TableAccess,
  conditions: readonly TreeCondition[],
  budget: Budget,
): Promise<Selection> {
  checkFilterSize(conditions);
  return new Selector(access, budget).select(conditions);
}
