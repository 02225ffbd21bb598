import { type DataRecord, getOwn, setOwn } from 'omnischema';
import { dateParser } from '../read/formats.js';
import { copyValue, isObject } from '../values.js';
import { accepts } from '../validate/validator.js';
import { type Property, type RecordStructure, type Structure, slotOfKey } from './structure.js';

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

  finish(structure: Structure | undefined, value: unknown): unknown {
    if (!structure || (structure.kind === 'scalar' && !structure.dateType)) return value;
    const before = this.#changes;
    const finished = this.#finishInside(structure, value);
    const isSpanned =
      !structure.isExact || (structure.kind === 'list' && structure.validation.uniqueItems === true);
    this.needsCheck ||= isSpanned && this.#changes > before;
    return finished;
  }

  #finishInside(structure: Structure, value: unknown): unknown {
    switch (structure.kind) {
      case 'scalar': {
        const date =
          structure.dateType &&
          typeof value === 'string' &&
          dateParser(structure.dateType).safeParse(value).data;
        if (date) this.#changes++;
        return date || value;
      }
      case 'union':
        return this.finish(structure.members.find(({ node }) => accepts(node, value))?.structure, value);
      case 'record':
        if (!isObject(value)) return value;
        for (const key of Object.keys(value))
          value[key] = this.finish(slotOfKey(structure, key)?.structure, value[key]);
        if (this.#fillsDefaults) this.#fillDefaults(structure, value);
        return value;
      case 'map':
        if (!isObject(value)) return value;
        for (const key of Object.keys(value)) value[key] = this.finish(structure.item.structure, value[key]);
        return value;
      case 'list':
        return Array.isArray(value)
          ? value.map((item) => this.finish(structure.item.structure, item))
          : value;
      case 'tuple':
        return Array.isArray(value)
          ? value.map((item, index) => this.finish(structure.members[index]?.structure, item))
          : value;
    }
  }

  #fillDefaults({ properties }: RecordStructure, record: DataRecord): void {
    const wasInDefault = this.#isInDefault;
    this.#isInDefault = true;
    properties.forEach((property, name) => {
      if (property.default === undefined || Object.hasOwn(record, name) || !exists(property, record)) return;
      if (wasInDefault && ++this.#nestedDefaults > MOST_NESTED_DEFAULTS) return;
      setOwn(record, name, this.finish(property.slot.structure, copyValue(property.default, Infinity)));
      this.#changes++;
    });
    this.#isInDefault = wasInDefault;
  }
}
