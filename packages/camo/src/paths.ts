import { type DataRecord, getOwn, isPlainObject, type Schema, setOwn } from 'omnischema';
import { refuse } from './query.js';

/** Sets a value inside `record`, copying each object and list on the way, since the caller may still hold them. */
function setAt(record: DataRecord, name: string, value: unknown): void {
  const keys = name.split('.');
  let holder: object = record;
  for (const [index, key] of keys.entries()) {
    if (Array.isArray(holder) && !(/^\d+$/.test(key) && Object.hasOwn(holder, key)))
      refuse([name], 'A path into a list names one of its rows by number.');
    if (index === keys.length - 1) return setOwn(holder, key, value);
    const inner = getOwn(holder, key);
    const copy: object = Array.isArray(inner) ? inner.slice() : isPlainObject(inner) ? { ...inner } : {};
    setOwn(holder, key, copy);
    holder = copy;
  }
}

/** Turns keys such as `'address.city'` into whole fields, which are otherwise as they are in `current`. */
export function expandPaths(schema: Schema, values: DataRecord, current: DataRecord): DataRecord {
  const fields: DataRecord = {};
  for (const [name, value] of Object.entries(values)) {
    const [first = name] = name.split('.', 1);
    if (schema.getField(name) || !schema.getField(first)) setOwn(fields, name, value);
    else {
      if (!Object.hasOwn(fields, first)) setOwn(fields, first, getOwn(current, first));
      setAt(fields, name, value);
    }
  }
  return fields;
}
