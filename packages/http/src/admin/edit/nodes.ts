import type { FormNode, InputNode } from 'omnischema/forms';

export type Posted = readonly (readonly [name: string, value: unknown])[];

export function controlsIn(node: FormNode): InputNode[] {
  return node.kind === 'input' ? [node] : node.children.flatMap(controlsIn);
}

export function postedText(posted: Posted, name: string): string | undefined {
  const value = posted.find(([key]) => key === name)?.[1];
  return typeof value === 'string' ? value : undefined;
}
