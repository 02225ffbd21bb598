import type { EnumOption } from 'omnischema';
import { cached, memoize } from 'omnischema/fields';
import { asksAnything, createNode, flatten, type Node } from '../read/node.js';
import { type Choice, namesOf } from './branches.js';
import { enumOf } from './scalars.js';
import { inexact, type Reading, type Slot } from './structure.js';

/** Beside declared properties, a choice whose members only restrict them is no reason to offer several forms. */
export function makesUnion(choice: Choice, parts: readonly Node[]): boolean {
  const declared = new Set(namesOf(parts));
  const addsNames = (member: Node): boolean => namesOf(flatten([member])).some((name) => !declared.has(name));
  return declared.size === 0 || choice.some(addsNames);
}

const remainders = memoize<Node, Map<Choice | undefined, Node>>(() => new Map());

/** A part by itself, less a choice. `unevaluated…` goes too, as it depends on what was taken away. */
function remainderOf(part: Node, choice: Choice): Node {
  const entries = Object.entries(part.keywords);
  const kept = entries.filter(
    ([name, value]) => value !== choice && name !== 'allOf' && !name.startsWith('unevaluated'),
  );
  if (kept.length === entries.length) return part;
  const key = entries.some(([, value]) => value === choice) ? choice : undefined;
  const { notes, dateType, location } = part;
  return cached(remainders(part), key, () => ({
    ...createNode(Object.fromEntries(kept), location),
    notes,
    dateType,
  }));
}

/** What some parts ask of every member of one of their choices. */
export function commonParts(parts: readonly Node[], choice: Choice): Node[] {
  return parts.map((part) => remainderOf(part, choice)).filter(asksAnything);
}

/** The options of members that are all enumerations. The title of a scalar is its label. */
function optionsOf(members: readonly Slot[]): EnumOption[] | undefined {
  const options: EnumOption[] = [];
  for (const { structure, notes } of members) {
    if (structure.kind !== 'scalar' || !structure.options) return undefined;
    const title = structure.options.length === 1 ? notes.title : undefined;
    for (const { label, value } of structure.options) options.push({ label: title ?? label, value });
  }
  return options;
}

const isOnlyNull = ({ structure }: Slot): boolean =>
  structure.kind === 'scalar' && structure.options?.[0]?.value === null;

/** The plainest structure for one of some slots. `null` is left out, as the field that has the structure says it. */
export function unionOf(mode: 'anyOf' | 'oneOf', slots: readonly Slot[]): Reading {
  const present = slots.every(isOnlyNull) ? slots : slots.filter((slot) => !isOnlyNull(slot));
  const [first] = present;
  if (first && present.length === 1) return first;

  const unfolded = present.flatMap((slot) =>
    slot.structure.kind === 'union' ? slot.structure.members : [slot],
  );
  const isExact =
    mode === 'anyOf' && present.every(({ structure }) => structure.kind !== 'union' || structure.isExact);
  const options = optionsOf(unfolded);
  if (options) {
    const distinct = [...new Map(options.map((option) => [option.value, option])).values()];
    const structure = enumOf(distinct);
    return {
      structure: isExact || distinct.length === options.length ? structure : inexact(structure),
      isGuessed: false,
    };
  }
  const members = [...new Map(unfolded.map((slot) => [slot.structure, slot])).values()];
  return { structure: { kind: 'union', mode, members, isExact }, isGuessed: false };
}
