import { type DataRecord, getOwn, setOwn } from 'omnischema';
import { momentParser } from '../verdict/formats.js';
import { copyValue, isObject } from '../verdict/values.js';
import { accepts } from '../verdict/verdict.js';
import { type Property, type RecordShape, type Shape, slotOfKey } from './shape.js';

/** Defaults inside defaults can multiply. */
const MOST_NESTED_DEFAULTS = 10_000;

export function exists({ when }: Property, record: DataRecord): boolean {
  return !when || when.is.includes(getOwn(record, when.field));
}

/** Completes a copy of a valid value in place: text becomes a `Date`, and absent properties take their defaults. */
export class Finisher {
  /** Whether something changed that a keyword might span, so that the result has to be checked again. */
  needsCheck = false;
  readonly #fillsDefaults: boolean;
  #changes = 0;
  #nestedDefaults = 0;
  #isInDefault = false;

  constructor(fillsDefaults: boolean) {
    this.#fillsDefaults = fillsDefaults;
  }

  finish(shape: Shape | undefined, value: unknown): unknown {
    if (!shape || (shape.kind === 'scalar' && !shape.moment)) return value;
    const before = this.#changes;
    const finished = this.#finishInside(shape, value);
    const isSpanned = !shape.isExact || (shape.kind === 'list' && shape.validation.uniqueItems === true);
    this.needsCheck ||= isSpanned && this.#changes > before;
    return finished;
  }

  #finishInside(shape: Shape, value: unknown): unknown {
    switch (shape.kind) {
      case 'scalar': {
        const date =
          shape.moment && typeof value === 'string' && momentParser(shape.moment).safeParse(value).data;
        if (date) this.#changes++;
        return date || value;
      }
      case 'union':
        return this.finish(shape.members.find(({ node }) => accepts(node, value))?.shape, value);
      case 'record':
        if (!isObject(value)) return value;
        for (const key of Object.keys(value))
          value[key] = this.finish(slotOfKey(shape, key)?.shape, value[key]);
        if (this.#fillsDefaults) this.#fillDefaults(shape, value);
        return value;
      case 'map':
        if (!isObject(value)) return value;
        for (const key of Object.keys(value)) value[key] = this.finish(shape.item.shape, value[key]);
        return value;
      case 'list':
        return Array.isArray(value) ? value.map((item) => this.finish(shape.item.shape, item)) : value;
      case 'tuple':
        return Array.isArray(value)
          ? value.map((item, index) => this.finish(shape.members[index]?.shape, item))
          : value;
    }
  }

  #fillDefaults({ properties }: RecordShape, record: DataRecord): void {
    const wasInDefault = this.#isInDefault;
    this.#isInDefault = true;
    properties.forEach((property, name) => {
      if (property.default === undefined || Object.hasOwn(record, name) || !exists(property, record)) return;
      if (wasInDefault && ++this.#nestedDefaults > MOST_NESTED_DEFAULTS) return;
      setOwn(record, name, this.finish(property.slot.shape, copyValue(property.default, Infinity)));
      this.#changes++;
    });
    this.#isInDefault = wasInDefault;
  }
}
