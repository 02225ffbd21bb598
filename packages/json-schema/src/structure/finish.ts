import { type DataRecord, getOwn, setOwn } from 'omnischema';
import { momentParser } from '../verdict/formats.js';
import { copyValue, isObject } from '../verdict/values.js';
import { accepts } from '../verdict/verdict.js';
import { type Property, type RecordShape, type Shape, slotOfKey } from './shape.js';

export function exists({ when }: Property, record: DataRecord): boolean {
  return !when || when.is.includes(getOwn(record, when.field));
}

/** Completes a copy of a valid value in place: text becomes a `Date`, and absent properties take their defaults. */
export class Finisher {
  hasChanged = false;
  readonly #fillsDefaults: boolean;
  /** The properties whose defaults are being completed. A default that holds itself would never end. */
  readonly #filling: Property[] = [];

  constructor(fillsDefaults: boolean) {
    this.#fillsDefaults = fillsDefaults;
  }

  finish(shape: Shape | undefined, value: unknown): unknown {
    switch (shape?.kind) {
      case 'scalar': {
        const date =
          shape.moment && typeof value === 'string'
            ? momentParser(shape.moment).safeParse(value, { jit: false }).data
            : undefined;
        this.hasChanged ||= date !== undefined;
        return date ?? value;
      }
      case 'union':
        return this.finish(shape.members.find(({ node }) => accepts(node, value))?.shape, value);
      case 'record':
        return isObject(value) ? this.#finishRecord(shape, value) : value;
      case 'map':
        if (isObject(value))
          for (const key of Object.keys(value)) setOwn(value, key, this.finish(shape.item.shape, value[key]));
        return value;
      case 'list':
        return Array.isArray(value) ? value.map((item) => this.finish(shape.item.shape, item)) : value;
      case 'tuple':
        return Array.isArray(value)
          ? value.map((item, index) => this.finish(shape.members[index]?.shape, item))
          : value;
      default:
        return value;
    }
  }

  #finishRecord(shape: RecordShape, record: DataRecord): DataRecord {
    for (const key of Object.keys(record)) {
      const finished = this.finish(slotOfKey(shape, key)?.shape, record[key]);
      if (finished !== record[key]) setOwn(record, key, finished);
    }
    if (!this.#fillsDefaults) return record;
    for (const [name, property] of shape.properties) {
      if (property.default === undefined || Object.hasOwn(record, name)) continue;
      if (!exists(property, record) || this.#filling.includes(property)) continue;
      this.#filling.push(property);
      setOwn(record, name, this.finish(property.slot.shape, copyValue(property.default, Infinity)));
      this.#filling.pop();
      this.hasChanged = true;
    }
    return record;
  }
}
