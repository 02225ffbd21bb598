import type { EnumOption } from 'omnischema';
import { asksAnything, createNode, flatten, type Node } from '../read/node.js';
import { type Choice, namesOf } from './branches.js';
import { optionsShape } from './scalars.js';
import { inexact, type Reading, type Slot } from './shape.js';

/** Beside declared properties, a choice whose members only restrict them is no reason to offer several forms. */
export function makesUnion(choice: Choice, parts: readonly Node[]): boolean {
  const declared = new Set(namesOf(parts));
  const addsNames = (member: Node): boolean => namesOf(flatten([member])).some((name) => !declared.has(name));
  return declared.size === 0 || choice.some(addsNames);
}

const remainders = new WeakMap<Node, Map<Choice | undefined, Node>>();

/** A part by itself, less a choice. `unevaluated…` goes too, as it depends on what was taken away. */
function remainderOf(part: Node, choice: Choice): Node {
  const entries = Object.entries(part.keywords);
  const kept = entries.filter(
    ([name, value]) => value !== choice && name !== 'allOf' && !name.startsWith('unevaluated'),
  );
  if (kept.length === entries.length) return part;
  const key = entries.some(([, value]) => value === choice) ? choice : undefined;
  const known = remainders.get(part) ?? new Map<Choice | undefined, Node>();
  const { notes, moment } = part;
  const node = known.get(key) ?? { ...createNode(Object.fromEntries(kept), part.location), notes, moment };
  remainders.set(part, known.set(key, node));
  return node;
}

/** What some parts ask of every member of one of their choices. */
export function commonParts(parts: readonly Node[], choice: Choice): Node[] {
  return parts.map((part) => remainderOf(part, choice)).filter(asksAnything);
}

/** The options of members that are all enumerations. The title of a lone value is its label. */
function optionsOf(members: readonly Slot[]): EnumOption[] | undefined {
  const options: EnumOption[] = [];
  for (const { shape, notes } of members) {
    if (shape.kind !== 'scalar' || !shape.options) return undefined;
    const title = shape.options.length === 1 ? notes.title : undefined;
    for (const { label, value } of shape.options) options.push({ label: title ?? label, value });
  }
  return options;
}

const isOnlyNull = ({ shape }: Slot): boolean =>
  shape.kind === 'scalar' && shape.options?.[0]?.value === null;

/** The plainest shape for one of some slots. `null` is left out, as the field that has the shape says it. */
export function unionOf(mode: 'anyOf' | 'oneOf', slots: readonly Slot[]): Reading {
  const present = slots.every(isOnlyNull) ? slots : slots.filter((slot) => !isOnlyNull(slot));
  const [first] = present;
  if (first && present.length === 1) return first;

  const unfolded = present.flatMap((slot) => (slot.shape.kind === 'union' ? slot.shape.members : [slot]));
  const isExact = mode === 'anyOf' && present.every(({ shape }) => shape.kind !== 'union' || shape.isExact);
  const options = optionsOf(unfolded);
  if (options) {
    const distinct = [...new Map(options.map((option) => [option.value, option])).values()];
    const shape = optionsShape(distinct);
    return {
      shape: isExact || distinct.length === options.length ? shape : inexact(shape),
      isGuessed: false,
    };
  }
  const members = [...new Map(unfolded.map((slot) => [slot.shape, slot])).values()];
  return { shape: { kind: 'union', mode, members, isExact }, isGuessed: false };
}
