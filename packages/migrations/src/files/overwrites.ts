import cloneDeep from 'lodash/cloneDeep.js';
import isEqual from 'lodash/isEqual.js';
import mapValues from 'lodash/mapValues.js';
import { type DataRecord, getOwn, isPlainObject } from 'omnischema';
import { cached } from 'omnischema/fields';
import type { SchemaPlan } from '../planner/plan.js';
import type { Transforms } from '../planner/transforms.js';

/** Sees whether transforms put anything in the place of old values. One that only fills new fields loses nothing. */
export class OverwriteWatch {
  hasSeenAny = false;
  readonly #oldNames = new Map<string, ReadonlyMap<string, string>>();
  readonly #plan: () => SchemaPlan;

  /** @param plan The plan that is made of the watched transforms. */
  constructor(plan: () => SchemaPlan) {
    this.#plan = plan;
  }

  watch(transforms: Transforms): Transforms {
    return mapValues(transforms, (transform, schema) =>
      typeof transform === 'function'
        ? this.#watched(schema, transform as (old: DataRecord) => unknown)
        : transform,
    );
  }

  #watched(schema: string, transform: (old: DataRecord) => unknown): (old: DataRecord) => unknown {
    return (old) => {
      if (this.hasSeenAny) return transform(old);
      // The transform may change its argument.
      const original = cloneDeep(old);
      const values = transform(old);
      const overwrites = ([name, value]: [string, unknown]): boolean => {
        const oldName = this.#oldNamesIn(schema).get(name);
        return oldName !== undefined && !isEqual(value, getOwn(original, oldName));
      };
      this.hasSeenAny = isPlainObject(values) && Object.entries(values).some(overwrites);
      return values;
    };
  }

  /** For each field of a schema's table that continues an old one, the old one's name. */
  #oldNamesIn(schema: string): ReadonlyMap<string, string> {
    return cached(this.#oldNames, schema, () => {
      const table = this.#plan().kept.find(({ after }) =>
        after.kinds.some((kind) => kind.collectionName === schema),
      );
      const fields = [...(table?.records.values() ?? [])].flatMap((change) => change.fields);
      return new Map(fields.flatMap(({ before, after }) => (before ? [[after.name, before.name]] : [])));
    });
  }
}
