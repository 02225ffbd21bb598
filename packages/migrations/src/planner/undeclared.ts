// Stored records may have keys that no schema declares, such as the `_id` that Mongoose gives each row of a list.
import cloneDeep from 'lodash/cloneDeep.js';
import get from 'lodash/get.js';
import type { Issue, PathKey } from 'omnischema';

type Path = readonly PathKey[];

export const undeclaredPaths = (issues: readonly Issue[]): Path[] =>
  issues.filter(({ code }) => code === 'unknown').map(({ path }) => path);

export function without<Value>(value: Value, paths: readonly Path[]): Value {
  const copy = cloneDeep(value);
  for (const path of paths)
    Reflect.deleteProperty(get({ copy }, ['copy', ...path.slice(0, -1)]) as object, path.at(-1) as PathKey);
  return copy;
}
