import type { DataRecord } from 'omnischema';
import type { Column, Join } from 'omnischema/store';
import { ROOT, type Start, valueAt } from '../conditions/values.js';
import { accessTo, type TableAccess } from './access.js';
import { idForms, LOOKED_UP, lookUpStages } from './lookups.js';
import { type Budget, pipelineOf, select } from './selection.js';

/** Collects the stages that fetch the records behind references, each once. */
export class Joins {
  readonly stages: DataRecord[] = [];
  readonly #access: TableAccess;
  readonly #budget: Budget;
  readonly #places = new Map<string, string>();

  constructor(access: TableAccess, budget: Budget) {
    this.#access = access;
    this.#budget = budget;
  }

  /** The expression for a column after those stages. `firstId` stands in for the first reference, if that has moved. */
  async valueOf({ via = [], path }: Column, firstId?: unknown): Promise<unknown> {
    let start = ROOT;
    for (const [index, join] of via.entries())
      start = await this.#join(join, (index === 0 && firstId) || valueAt(start, join.path));
    return valueAt(start, path);
  }

  async #join({ table, conditions }: Join, id: unknown): Promise<Start> {
    const key = JSON.stringify(id);
    let place = this.#places.get(key);
    if (place === undefined) {
      this.#places.set(key, (place = `${LOOKED_UP}.join${this.#places.size}`));
      const selection = await select(accessTo(this.#access, table), conditions, this.#budget);
      this.stages.push(...lookUpStages(table, '_id', idForms(id), pipelineOf(selection), place), {
        $unwind: { path: `$${place}`, preserveNullAndEmptyArrays: true },
      });
    }
    return { value: `$${place}`, isDocument: true };
  }
}
