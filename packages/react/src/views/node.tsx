import {
  type Action,
  applies,
  columnsOf,
  describeSection,
  describeTable,
  type FieldGroup,
  fieldGroups,
  type FormNode,
  hasChoice,
  type ParentNode,
  pathOf,
  rowActions,
  tableColumnOf,
} from 'omnischema/forms';
import type { ReactNode } from 'react';
import * as React from '#peer/react';
import { useStoreValue } from '../state/hooks.js';
import { signalOf } from '../state/signals.js';
import { buttonId } from '../state/actions.js';
import { type FormEnvironment, useEnvironment } from './context.js';
import { DependentInput, drawInput } from './input.js';

/** Draws the inside of one row of a list, given the row's path. */
export type RowLayout = (path: string, index: number) => ReactNode;

interface NodeProps {
  readonly node: FormNode;
  /** For a list, the layout of its rows. */
  readonly rowLayout?: RowLayout | undefined;
  /** For a row, what to draw in place of its fields. */
  readonly content?: ReactNode;
  /** A `Field` draws a row without the buttons that belong to its list. */
  readonly isAlone?: boolean;
}

function drawButton(
  node: FormNode,
  action: Action,
  { skin, store }: FormEnvironment,
  isInRow = false,
): ReactNode {
  const { verb } = action;
  return (
    <skin.Button
      key={verb}
      id={buttonId(node, verb)}
      action={action}
      isInRow={isInRow}
      // The first click of a double click has put another row's button under the pointer.
      onClick={({ detail }) => detail > 1 || store.perform(node, verb)}
    />
  );
}

const drawNodes = (nodes: readonly FormNode[]): ReactNode => nodes.map((node) => drawNode({ node }));

/** A title is not left standing over fields that conditions have all hidden. */
function TitledFields({ title, nodes }: { title: string; nodes: readonly FormNode[] }): ReactNode {
  const { store, skin } = useEnvironment();
  return (
    useStoreValue(store, () => nodes.some(applies)) && (
      <skin.Fields title={title}>{drawNodes(nodes)}</skin.Fields>
    )
  );
}

export function drawGroups(groups: readonly FieldGroup[], { skin }: FormEnvironment): ReactNode {
  return groups.map(({ title, nodes }) =>
    title ? (
      <TitledFields key={nodes[0]?.id} title={title} nodes={nodes} />
    ) : (
      <skin.Fields key={nodes[0]?.id}>{drawNodes(nodes)}</skin.Fields>
    ),
  );
}

function drawInside(
  node: ParentNode,
  environment: FormEnvironment,
  rowLayout: RowLayout | undefined,
): ReactNode {
  const { skin } = environment;
  switch (node.kind) {
    case 'group':
      return drawGroups(fieldGroups(node), environment);
    case 'entry':
      return <skin.Pair>{drawNodes(node.children)}</skin.Pair>;
    case 'union':
      return drawNodes(node.children.slice(hasChoice(node) ? 0 : 1));
    case 'list': {
      const rows = node.children.map((row, index) =>
        drawNode({
          node: row,
          content: rowLayout && <skin.Fields>{rowLayout(pathOf(row).join('.'), index)}</skin.Fields>,
        }),
      );
      return (
        rows.length > 0 && <skin.Rows table={rowLayout ? undefined : describeTable(node)}>{rows}</skin.Rows>
      );
    }
  }
}

function drawParent(
  node: ParentNode,
  environment: FormEnvironment,
  { rowLayout, content }: NodeProps,
): ReactNode {
  const { skin, store } = environment;
  const inside = content ?? drawInside(node, environment, rowLayout);
  // The record itself needs no box, and the summary has its messages.
  if (node.kind === 'group' && !node.parent) return inside;
  const { error, hint } = store.errors.notesOf(node);
  const section = describeSection(node, error, hint);
  return (
    <skin.Section
      kind={node.kind}
      section={section}
      button={section.action && drawButton(node, section.action, environment)}
    >
      {inside}
    </skin.Section>
  );
}

/** Draws a node of the model, and again only when that node has changed. */
function LiveNode(props: NodeProps): ReactNode {
  const { node, content, isAlone } = props;
  const environment = useEnvironment();
  const { skin } = environment;
  const { subscribe, version } = signalOf(node);
  React.useSyncExternalStore(subscribe, version, version);

  const isCell = isAlone || node.parent?.kind === 'group';
  const columns = isCell ? (!isAlone && tableColumnOf(node)) || columnsOf(node) : undefined;
  let view: ReactNode;
  if (node.kind !== 'input') view = drawParent(node, environment, props);
  else if (node.field.calculate || (!content && node.field.currencyField))
    view = <DependentInput node={node} environment={environment} columns={columns} />;
  else view = content ?? drawInput({ node, environment, columns });

  if (columns) return node.kind === 'input' ? view : <skin.Cell columns={columns}>{view}</skin.Cell>;
  if (node.parent?.kind !== 'list') return view;
  return (
    <skin.Row buttons={rowActions(node).map((action) => drawButton(node, action, environment, true))}>
      {view}
    </skin.Row>
  );
}

/** A field with a condition comes and goes as its siblings change. */
function ConditionalNode(props: NodeProps): ReactNode {
  return useStoreValue(useEnvironment().store, () => applies(props.node)) && <MemoisedNode {...props} />;
}

const MemoisedNode = /* @__PURE__ */ React.memo(LiveNode);

export function drawNode(props: NodeProps): ReactNode {
  const View = props.node.field.when ? ConditionalNode : MemoisedNode;
  return <View key={props.node.id} {...props} />;
}
