import type { EnumValue, FieldDefinition } from 'omnischema';

/** Gives a calculated field's value from the object that holds it, as both `sample` and `parent`, and the whole. */
export type Calculator = (sample: unknown, parent: unknown, root: unknown) => unknown;
export type Predicate = (value: unknown) => unknown;
export type Condition = 'anyof' | 'oneof' | 'allof';

/** What any part of a plan may say about itself. */
export interface Annotations {
  readonly required: boolean;
  readonly rules: readonly Predicate[];
  /** The object that it was read from, which every part with an `id` has. */
  readonly plan?: object;
  readonly id?: string | undefined;
  readonly name?: string | undefined;
  readonly description?: string | undefined;
}

export interface RecordStructure {
  readonly kind: 'record';
  readonly fields: ReadonlyMap<string, PlanNode>;
  readonly patterns: readonly { readonly pattern: RegExp; readonly node: PlanNode }[];
}

export type Structure =
  | RecordStructure
  | { readonly kind: 'type'; readonly field: FieldDefinition }
  | { readonly kind: 'enum'; readonly values: readonly EnumValue[] }
  | { readonly kind: 'list'; readonly item: PlanNode }
  | { readonly kind: 'tuple'; readonly members: readonly PlanNode[] }
  | { readonly kind: 'set'; readonly contents: PlanNode }
  | { readonly kind: 'union'; readonly condition: Condition; readonly members: readonly PlanNode[] }
  | { readonly kind: 'calculated'; readonly calculate: Calculator }
  | { readonly kind: 'fault'; readonly fault: string };

/** One part of a plan, whichever way it was written. */
export type PlanNode = Structure & Annotations;
export type RecordNode = RecordStructure & Annotations;

export function childrenOf(node: PlanNode): readonly PlanNode[] {
  switch (node.kind) {
    case 'record':
      return [...node.fields.values(), ...node.patterns.map((entry) => entry.node)];
    case 'list':
      return [node.item];
    case 'set':
      return [node.contents];
    case 'tuple':
    case 'union':
      return node.members;
    default:
      return [];
  }
}

/** A node and all below it, each once, nearest first. */
export function nodesWithin(root: PlanNode): PlanNode[] {
  const found = new Set([root]);
  for (const node of found) for (const child of childrenOf(node)) found.add(child);
  return [...found];
}

/** What a value must be to fit every member. Records are merged, or each would refuse the others' keys. */
export function intersect(members: readonly PlanNode[]): PlanNode {
  const [first, second] = members;
  if (first && !second) return first;
  const required = members.some((member) => member.required);
  if (!members.every((member) => member.kind === 'record')) {
    return { kind: 'union', condition: 'allof', members, required, rules: [] };
  }
  const fields = new Map<string, PlanNode>();
  for (const [name, node] of members.flatMap((member) => [...member.fields])) {
    const earlier = fields.get(name);
    fields.set(name, earlier ? intersect([earlier, node]) : node);
  }
  const patterns = members.flatMap((member) => member.patterns);
  return { kind: 'record', fields, patterns, required, rules: members.flatMap(({ rules }) => rules) };
}
