import { setOwn } from 'omnischema';
import type { PlanNode, RecordNode } from './node.js';

interface Walk {
  readonly root: unknown;
  /** Tells which member of a union a value belongs to. */
  readonly fits: (node: PlanNode, value: unknown) => boolean;
}

function calculateRecord({ fields, patterns }: RecordNode, record: object, walk: Walk): void {
  for (const [key, value] of Object.entries(record)) {
    const node = fields.get(key) ?? patterns.find(({ pattern }) => pattern.test(key))?.node;
    if (node) assignCalculated(node, value, walk);
  }
  for (const [key, node] of fields) {
    if (node.kind === 'calculated') setOwn(record, key, node.calculate(record, record, walk.root));
  }
}

/** Assigns the calculated fields within a sample, rows before their parent. Parts of the wrong shape are skipped. */
export function assignCalculated(node: PlanNode, value: unknown, walk: Walk): void {
  if (typeof value !== 'object' || value === null) return;
  if (node.kind === 'union') {
    const member = node.members.find((candidate) => walk.fits(candidate, value));
    if (member) assignCalculated(member, value, walk);
  } else if (value instanceof Set) {
    if (node.kind === 'set') assignCalculated(node.contents, [...value], walk);
  } else if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) {
      const inner =
        node.kind === 'list' ? node.item : node.kind === 'tuple' ? node.members[index] : undefined;
      if (inner) assignCalculated(inner, item, walk);
    }
  } else if (node.kind === 'record') {
    calculateRecord(node, value, walk);
  }
}
