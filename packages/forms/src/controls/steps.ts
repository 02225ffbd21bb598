import { translateLabel } from 'omnischema';
import { cached } from 'omnischema/fields';
import { ancestry, type FormNode, type GroupNode } from '../model/nodes.js';
import { applies } from '../values/live.js';
import { type FieldGroup, fieldGroups } from './layout.js';

/** One step of a form. */
export interface Step {
  /** Its place among all the steps, including those that conditions hide. */
  readonly index: number;
  readonly title: string;
  readonly nodes: readonly FormNode[];
  /** Those of its nodes that are to be drawn, as `fieldGroups` gives them. */
  readonly groups: readonly FieldGroup[];
  /** False while conditions hide all of its fields. It is then passed over. */
  readonly isShown: boolean;
}

/**
 * The steps that `ui.step` makes of a record's own fields; none if there would be fewer than two. The fields for
 * which `goesLast` holds are moved to the last step.
 */
export function stepsOf(root: FormNode, goesLast?: (node: FormNode) => boolean): Step[] {
  if (root.kind !== 'group') return [];
  const nodesByLabel = new Map<string, FormNode[]>();
  let label = root.children.find(({ field }) => field.ui.step)?.field.ui.step ?? '';
  for (const node of root.children) {
    label = node.field.ui.step || label;
    cached(nodesByLabel, label, () => []).push(node);
  }
  if (nodesByLabel.size < 2) return [];
  const moved = goesLast ? root.children.filter(goesLast) : [];
  return [...nodesByLabel].map(([name, own], index) => {
    const isLast = index === nodesByLabel.size - 1;
    const nodes = isLast ? [...new Set([...own, ...moved])] : own.filter((node) => !moved.includes(node));
    const groups = fieldGroups({ ...root, children: nodes } as GroupNode);
    const isShown = groups.some((group) => group.nodes.some(applies));
    return { index, title: translateLabel({ label: name }, root.form.translate), nodes, groups, isShown };
  });
}

/** True if a node is one of a step's fields, or lies inside one. */
export const isOnStep = (node: FormNode, { nodes }: Step): boolean =>
  ancestry(node).some((outer) => nodes.includes(outer));

/** Where a user stands among the steps that are shown. */
export interface Progress {
  readonly shown: readonly Step[];
  readonly current: Step;
  readonly previous: Step | undefined;
  readonly next: Step | undefined;
}

/** The progress at the step of this index, or at the nearest one that is shown. `undefined` if none is. */
export function progressAt(steps: readonly Step[], index: number): Progress | undefined {
  const shown = steps.filter((step) => step.isShown);
  const current = shown.find((step) => step.index >= index) ?? shown.at(-1);
  if (!current) return undefined;
  const position = shown.indexOf(current);
  return { shown, current, previous: shown[position - 1], next: shown[position + 1] };
}
