import { type DataRecord, getOwn, isPlainObject, setOwn } from 'omnischema';
import { type Path, routeOf } from 'omnischema/conditions';
import { STORED_KEYS } from 'omnischema/fields';
import { refuse } from '../support/refusals.js';
import { namesIn } from './arguments.js';
import type { Reachable } from './reach.js';

const MAX_SELECTED = 500;

/** The keys to keep, each with what to keep of its value. `true` keeps all of it. */
export type Shape = Map<string, Shape | true>;

export interface Projection {
  readonly shape: Shape;
  /** The references that the selected paths pass through. */
  readonly populate: readonly string[];
}

/** A path that is already there in part stays so, unless it is wanted `whole`. One that is there whole stays so too. */
function keep(shape: Shape, [key, ...rest]: readonly string[], whole: boolean): void {
  const inner = shape.get(key as string);
  if (rest.length === 0) return void shape.set(key as string, whole ? true : (inner ?? true));
  if (inner === true) return;
  const part: Shape = inner ?? new Map();
  shape.set(key as string, part);
  keep(part, rest, whole);
}

/** A map of references is populated as a whole. */
const keysToPopulate = ({ keys, steps }: Path): readonly string[] =>
  steps.at(-2)?.kind === 'map' ? keys.slice(0, -1) : keys;

/** Checks the `select` option. What `populate` names counts as selected. */
export function readSelect(
  records: Reachable,
  select: unknown,
  populated: readonly string[],
): Projection | undefined {
  if (select === undefined) return undefined;
  const names = namesIn('select', select);
  if (names.length > MAX_SELECTED)
    refuse(['select'], 'limit', `A query selects at most ${MAX_SELECTED} paths.`);
  const shape: Shape = new Map();
  const populate = new Set<string>();
  for (const name of names) {
    const { hops, path, endsInForeignKey } = routeOf(records, name, ['select', name]);
    const passed = hops.flatMap(({ named }) => named.keys);
    if (passed.length > 0) populate.add(hops.flatMap(({ named }) => keysToPopulate(named)).join('.'));
    keep(shape, endsInForeignKey ? passed : [...passed, ...path.keys], true);
  }
  for (const name of populated.toSorted((left, right) => left.length - right.length))
    keep(shape, name.split('.'), false);
  return { shape, populate: [...populate] };
}

/** The selected part of a value. A record keeps its `id`, `_version` and `_type`, and an embedded one its `_type`. */
export function project(value: unknown, shape: Shape | true): unknown {
  if (shape === true) return value;
  if (Array.isArray(value)) return value.map((item) => project(item, shape));
  if (!isPlainObject(value)) return value;
  const part: DataRecord = {};
  for (const key of value._version === undefined ? ['_type'] : STORED_KEYS)
    if (value[key] !== undefined) part[key] = value[key];
  for (const [key, inner] of shape) {
    const member = getOwn(value, key);
    if (member !== undefined) setOwn(part, key, project(member, inner));
  }
  return part;
}
