// Chance would seldom meet a rule such as "the codes are equal". One that is data says what it wants, so a draft is
// steered towards it. This only proposes: parsing has the last word.
import { compileValue, type DataRecord, getOwn, type ObjectField, type PathKey, setOwn } from 'omnischema';
import {
  type ConditionTree,
  compileCondition,
  fromStoredForm,
  type Link,
  type Path,
} from 'omnischema/conditions';
import { memoize, ruleConditions } from 'omnischema/fields';
import { drop, remake, type Slot, slotsAlong } from './repair.js';
import type { ValueRequest } from './request.js';

type Leaf = Exclude<Extract<ConditionTree, { path: Path }>, Link>;

/** A draft, and the record or item within it at which a condition's paths start. */
interface Place {
  readonly draft: DataRecord;
  readonly request: ValueRequest;
  readonly at: readonly PathKey[];
}

/** Values that are made as usual look best, so they are tried first. */
const USUAL_TRIES = 6;
const DAY = 86_400_000;

const rulesOf = memoize((schema: ObjectField['schema']) => ruleConditions(schema, { embedded: false }));
const testOf = memoize((tree: ConditionTree) => compileCondition(tree));

const valueAt = ({ draft, at }: Place, keys: readonly PathKey[] = []): unknown =>
  [...at, ...keys].reduce<unknown>((value, key) => getOwn(Object(value) as object, String(key)), draft);

/** The slot at a path, unless it is overridden or calculated. Records that are missing on the way are made. */
function slotAt({ draft, request, at }: Place, keys: readonly PathKey[]): Slot | undefined {
  const path = [...at, ...keys];
  for (let length = at.length + 1; length < path.length; length++) {
    const slot = slotsAlong(path.slice(0, length), draft, request)[length - 1];
    if (slot && getOwn(slot.container, String(slot.key)) === undefined) remake(slot, 0, 1);
  }
  return slotsAlong(path, draft, request)[path.length - 1];
}

/** The value, and others to either side of it. */
function around(value: unknown, { job: { faker } }: ValueRequest): unknown[] {
  const far = faker.number.int({ min: 2, max: 20 });
  const offsets = [far, 1, 0.01, 0.001].flatMap((offset) => [offset, -offset]);
  if (typeof value === 'number')
    return [...offsets.map((offset) => Number((value + offset).toFixed(6))), value];
  if (value instanceof Date) {
    const steps = [far * DAY, DAY, 3_600_000, 1000].flatMap((step) => [step, -step]);
    return [...steps.map((step) => new Date(value.getTime() + step)), value];
  }
  return typeof value === 'string' ? [value, `${value}z`, value.slice(0, -1)] : [value, !value];
}

function suggestions(leaf: Leaf, path: Path, place: Place): unknown[] {
  const { request } = place;
  const decoded = (value: unknown): unknown => fromStoredForm(path.field, value);
  if (leaf.operator === 'in') return leaf.values.map(decoded);
  if (leaf.operator === 'compare')
    return around(valueAt(place, (path === leaf.path ? leaf.other : leaf.path).keys), request);
  if ('value' in leaf) return around(decoded(leaf.value), request);
  if (!('text' in leaf)) return [];
  const usual = valueAt(place, path.keys);
  return [leaf.text, leaf.text.toUpperCase()].flatMap((text) =>
    typeof usual === 'string' ? [text + usual, text + usual.slice(text.length), text] : text,
  );
}

function changeValue(leaf: Leaf, path: Path, place: Place, isMet: () => boolean): boolean {
  const slot = slotAt(place, path.keys);
  if (!slot?.request) return false;
  const { container, key } = slot;
  for (let tries = 0; tries < USUAL_TRIES; tries++) if (remake(slot, 0, 1) && isMet()) return true;
  const { is } = compileValue(slot.request.field);
  for (const value of place.request.job.faker.helpers.shuffle(suggestions(leaf, path, place))) {
    if (value === undefined || !is(value)) continue;
    setOwn(container, String(key), value);
    if (isMet()) return true;
  }
  return drop(slot) && isMet();
}

/** Makes one item of a list meet a condition, or none. */
function steerItems(
  keys: readonly string[],
  condition: ConditionTree,
  isWanted: boolean,
  place: Place,
): void {
  const itemsNow = (): unknown[] => [valueAt(place, keys) ?? []].flat();
  const slot = isWanted ? slotAt(place, keys) : undefined;
  for (let tries = 0; slot && itemsNow().length === 0 && tries < USUAL_TRIES; tries++) remake(slot, tries, 1);
  const indexes = [...itemsNow().keys()].reverse();
  for (const index of isWanted ? indexes.slice(0, 1) : indexes)
    steer(condition, isWanted, { ...place, at: [...place.at, ...keys, index] });
}

function steer(tree: ConditionTree, isWanted: boolean, place: Place): boolean {
  const isMet = (): boolean => testOf(tree)(valueAt(place)) === isWanted;
  if (isMet()) return true;
  if (tree.operator === 'not') return steer(tree.condition, !isWanted, place);
  if ('conditions' in tree) {
    // The way out by `when`, or by leaving a field without a value, comes first in the tree and is tried last.
    for (const part of tree.conditions.toReversed()) if (!isMet()) steer(part, isWanted, place);
    return isMet();
  }
  const leaf = tree as Leaf;
  const { keys, steps } = leaf.path;
  const length = steps.findIndex(({ kind }) => kind === 'list') + 1;
  if (leaf.operator === 'some') steerItems(keys, leaf.condition, isWanted, place);
  else if (length > 0) {
    const path = { ...leaf.path, keys: keys.slice(length), steps: steps.slice(length) };
    const asksForNone = leaf.operator === 'in' && leaf.values.length === 0;
    const onItem = { ...leaf, path, ...(leaf.operator === 'in' && !asksForNone && { orEmpty: false }) };
    steerItems(
      keys.slice(0, length),
      asksForNone ? { operator: 'not', condition: onItem } : onItem,
      isWanted !== asksForNone,
      place,
    );
  } else if (!changeValue(leaf, leaf.path, place, isMet) && leaf.operator === 'compare') {
    changeValue(leaf, leaf.other, place, isMet);
  }
  return isMet();
}

/** Changes a draft so that it meets the rules that `rule` made. Mending one may break another, hence the rounds. */
export function meetRules(draft: DataRecord, request: ValueRequest): void {
  const rules = rulesOf((request.field as ObjectField).schema);
  for (let round = 0; round < rules.length; round++)
    for (const { condition } of rules) steer(condition, true, { draft, request, at: [] });
}
