import type { Field } from '../fields/field.js';
import { foreignKeyOf } from '../fields/storage.js';
import { isReference } from '../fields/tree.js';
import type { Schema } from '../schema/schema.js';
import { CONDITION_LIMITS } from './limits.js';
import { extendPath, type Path } from './paths.js';
import { type Place, refuseArgument } from './refusal.js';
import { hasNestedLists } from './stored-form.js';
import { allOf, type ConditionTree, type Link } from './tree.js';

/** The records that a condition is about, as far as its author may see them. */
export interface RecordSet<Target> {
  readonly schema: Schema;
  /** What a `Link` to them has as its `target`. */
  readonly target: Target;
  /** What all of them meet. It is added to each `Link` that leads here. */
  readonly conditions: readonly ConditionTree<Path, Target>[];
  /** The stored place that a dotted name stands for. */
  pathOf(name: string): Path | undefined;
  foreignKeyField(name: string): Field | undefined;
  /** The records that the reference or foreign-key field at this path leads to. */
  follow(path: Path, place: Place): RecordSet<Target> | undefined;
}

/** One step through a reference, or back along one. */
export interface Hop<Target> extends Pick<Link, 'operator' | 'path'> {
  /** The field that the name gave: the reference, or the foreign-key field. */
  readonly named: Path;
  readonly to: RecordSet<Target>;
}

/** Where a dotted name leads: through `hops` to `path` in `records`. */
export interface Route<Target> {
  readonly hops: readonly Hop<Target>[];
  readonly records: RecordSet<Target>;
  readonly path: Path;
  /** The name ends in a foreign-key field, which stands for the ids of its records, as a reference does. */
  readonly endsInForeignKey?: boolean;
}

/** The step that a name stands for, if it is that of a reference or a foreign-key field. */
export function hopAt<Target>(from: RecordSet<Target>, name: string, place: Place): Hop<Target> | undefined {
  const field = from.foreignKeyField(name);
  const named = field ? extendPath(undefined, name, field) : from.pathOf(name);
  const to =
    named && isReference(named.field) && !hasNestedLists(named) ? from.follow(named, place) : undefined;
  if (!named || !to) return undefined;
  if (!field) return { operator: 'refersTo', path: named, named, to };
  const pointer = to.pathOf(foreignKeyOf(field) as string);
  return pointer && { operator: 'referredBy', path: pointer, named, to };
}

function findRoute<Target>(
  records: RecordSet<Target>,
  name: string,
  place: Place,
): Route<Target> | undefined {
  const path = records.pathOf(name);
  if (path) return { hops: [], records, path };
  const keys = name.split('.');
  for (let length = 1; length <= keys.length; length++) {
    const hop = hopAt(records, keys.slice(0, length).join('.'), place);
    if (!hop) continue;
    const endsInForeignKey = length === keys.length;
    const rest = findRoute(hop.to, endsInForeignKey ? 'id' : keys.slice(length).join('.'), place);
    return rest && { endsInForeignKey, ...rest, hops: [hop, ...rest.hops] };
  }
  return undefined;
}

export function checkReferences(count: number, place: Place): void {
  const { references } = CONDITION_LIMITS;
  if (count > references)
    refuseArgument(place, 'limit', `A path goes through at most ${references} references.`);
}

/** The route of a name such as `'customer.address.city'`. It throws `ValidationError` if there is none. */
export function routeOf<Target>(records: RecordSet<Target>, name: string, place: Place): Route<Target> {
  const { pathParts } = CONDITION_LIMITS;
  if (name.split('.', pathParts + 1).length > pathParts)
    refuseArgument(place, 'limit', `A path has at most ${pathParts} parts.`);
  const route = findRoute(records, name, place);
  if (!route) refuseArgument(place, 'unknown', `${records.schema.label} has no such stored field.`);
  checkReferences(route.hops.length, place);
  return route;
}

/** Some record at the end of the hops meets the condition. */
export function through<Target>(
  hops: readonly Hop<Target>[],
  condition: ConditionTree<Path, Target>,
): ConditionTree<Path, Target> {
  return hops.reduceRight<ConditionTree<Path, Target>>(
    (inner, { operator, path, to }) => ({
      operator,
      path,
      target: to.target,
      condition: allOf([...to.conditions, inner]),
    }),
    condition,
  );
}

function slicePath(path: Path, start: number, end: number): Path {
  const steps = path.steps.slice(start, end);
  const { field, ignoresCase } =
    end < path.keys.length ? extendPath(undefined, '', steps.at(-1) as Field) : path;
  const isMany = steps.some(({ kind }) => kind === 'list');
  return { keys: path.keys.slice(start, end), steps, field, isMany, ignoresCase };
}

/** The rest of a path, after its first keys. */
export const pathAfter = (path: Path, length: number): Path => slicePath(path, length, path.keys.length);

/** One and the same value at the path meets the condition that `build` makes for the part after its last list. */
export function onOneValue<Target>(
  path: Path,
  build: (rest: Path) => ConditionTree<Path, Target>,
): ConditionTree<Path, Target> {
  const length = path.steps.findIndex(({ kind }) => kind === 'list') + 1;
  if (length === 0) return build(path);
  return {
    operator: 'some',
    path: slicePath(path, 0, length),
    condition: onOneValue(pathAfter(path, length), build),
  };
}

/** The rows of a list, as records of their own. Each of their paths is still asked of the records that hold them. */
export function rowsAt<Target>(records: RecordSet<Target>, list: Path): RecordSet<Target> {
  const wholePath = (name: string): Path | undefined => records.pathOf(`${list.keys.join('.')}.${name}`);
  return {
    schema: records.schema,
    target: records.target,
    conditions: [],
    pathOf(name) {
      const path = wholePath(name);
      return path && pathAfter(path, list.keys.length);
    },
    foreignKeyField: () => undefined,
    follow: (path, place) => records.follow(wholePath(path.keys.join('.')) as Path, place),
  };
}
