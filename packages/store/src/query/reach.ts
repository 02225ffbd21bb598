import type { Field, Schema } from 'omnischema';
import { extendPath, type Path, type RecordSet } from 'omnischema/conditions';
import { cached, foreignKeyOf } from 'omnischema/fields';
import type { Reach, ReadOptions } from '../contract.js';
import type { Condition } from '../driver.js';
import type { Source } from '../source.js';
import { refuse } from '../support/refusals.js';
import type { Table } from '../tables/tables.js';

type CanReach = NonNullable<ReadOptions['canReach']>;

type Guard = (reach: Reach) => boolean;

/** The records of a source, as far as one query may name them. */
export class Reachable implements RecordSet<Table> {
  readonly source: Source;
  readonly #guard: Guard | undefined;

  constructor(source: Source, guard?: Guard) {
    this.source = source;
    this.#guard = guard;
  }

  get schema(): Schema {
    return this.source.schema;
  }

  get target(): Table {
    return this.source.table;
  }

  get conditions(): readonly Condition[] {
    return this.source.conditions;
  }

  pathOf(name: string): Path | undefined {
    const path = this.source.pathOf(name);
    return path && this.#allows(path) ? path : undefined;
  }

  foreignKeyField(name: string): Field | undefined {
    const field = this.source.kinds.map((kind) => kind.getField(name)).find(Boolean);
    if (!field || foreignKeyOf(field) === undefined || !this.source.mayRead(name)) return undefined;
    return this.#allows(extendPath(undefined, name, field)) ? field : undefined;
  }

  follow(path: Path): Reachable | undefined {
    const target = this.source.related(path.field.type as Schema);
    return this.#allows(path, target.schema) ? new Reachable(target, this.#guard) : undefined;
  }

  #allows(path: Path, target?: Schema): boolean {
    return this.#guard?.({ schema: this.schema, path, target }) ?? true;
  }
}

/**
 * Plans a query under `canReach`, which is asked once about each field. Planning cannot wait, so it goes on as if each
 * awaited answer were yes, and begins again when they are all in.
 */
export async function planWithin<Plan>(
  source: Source,
  canReach: CanReach,
  plan: (records: Reachable) => Plan,
): Promise<Plan> {
  if (typeof canReach !== 'function') refuse(['canReach'], 'type', '"canReach" is a function.');
  const answers = new Map<string, boolean>();
  const awaited: Promise<unknown>[] = [];
  function ask(reach: Reach, key: string): boolean {
    const answer: unknown = canReach(reach);
    if (typeof answer === 'boolean') return answer;
    awaited.push(Promise.resolve(answer).then((settled) => answers.set(key, settled === true)));
    return true;
  }
  const guard: Guard = (reach) => {
    const key = JSON.stringify([reach.schema.collectionName, reach.path.keys, reach.target?.collectionName]);
    return cached(answers, key, () => ask(reach, key));
  };
  for (;;) {
    try {
      const planned = plan(new Reachable(source, guard));
      if (awaited.length === 0) return planned;
    } catch (error) {
      if (awaited.length === 0) throw error;
    }
    await Promise.all(awaited.splice(0));
  }
}
