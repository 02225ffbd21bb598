import { getOwn } from 'omnischema';
import {
  type Attributes,
  type Choice,
  describeControl,
  type InputNode,
  liveValue,
  lookUpByPath,
  setSpelling,
} from 'omnischema/forms';
import type { ChangeEvent, ComponentType, ReactNode } from 'react';
import * as React from '#peer/react';
import type { ControlProps, Search } from '../skin.js';
import { useStoreValue } from '../state/hooks.js';
import type { FormComponents, FormEnvironment } from './context.js';
import { usePicker } from './use-picker.js';

interface Props {
  readonly node: InputNode;
  readonly environment: FormEnvironment;
  readonly columns: number | undefined;
}

const ignore = (): void => undefined;

function replacementFor(
  node: InputNode,
  components: FormComponents,
): ComponentType<ControlProps> | undefined {
  if (node.role !== 'value') return undefined;
  const { type } = node.field;
  const names = 'ancestry' in type ? type.ancestry.map(({ name }) => name) : [type.collectionName ?? ''];
  const found = lookUpByPath(components, node) ?? names.map((name) => getOwn(components, name)).find(Boolean);
  return found as ComponentType<ControlProps> | undefined;
}

/** An input that shows the parsed value could not be typed into: it would lose a last space, or the 1 of 15 below a minimum. */
function editedValue(node: InputNode): unknown {
  const { notation, text } = node;
  // A Password that was given by `setValue` has no text.
  if (node.isWriteOnly && !node.isReplaced && !text && notation !== 'text' && notation !== 'secret')
    return undefined;
  if (node.field.calculate || (node.isReplaced && !text)) return liveValue(node);
  if (notation === 'text' || notation === 'secret') return text;
  return notation === 'number' && text && Number.isFinite(Number(text)) ? Number(text) : liveValue(node);
}

/** As `onChange={onChange}`, a handler is given an event. */
function changedValue(change: unknown): unknown {
  const { nativeEvent, target } = Object(change) as ChangeEvent<HTMLInputElement>;
  if (!nativeEvent) return change;
  return target.type === 'checkbox' ? target.checked : target.value;
}

function SearchInput({
  node,
  environment: { store, skin, leave },
  columns,
  search,
}: Props & { search: Search }): ReactNode {
  const control = describeControl(node, { ...store.errors.notesOf(node), choices: [] });
  const storedLabel = control.options.find(({ value }) => value === node.text)?.label ?? control.text;
  const picker = usePicker(node, search, storedLabel, (choice) => {
    if (choice) node.hasNumericIds = typeof choice.value === 'number';
    store.setText(node, String(choice?.value ?? ''));
  });
  const onBlur = (): void => leave(node);
  if (!node.isReadOnly)
    return <skin.Picker columns={columns} onBlur={onBlur} control={control} picker={picker} />;
  const text = picker.chosen?.label ?? '';
  return (
    <skin.Input
      columns={columns}
      onBlur={onBlur}
      control={{ ...control, text }}
      onChange={ignore}
      onType={ignore}
    />
  );
}

/** The browser's date picker, which opens at the date in the text box and writes to it. */
function drawCalendar(node: InputNode, attributes: Attributes, { store }: FormEnvironment): ReactNode {
  const { value: _, ...own } = attributes;
  return (
    <input
      {...own}
      onClick={(event) => {
        event.preventDefault();
        // The first click may have removed the row that was here.
        if (event.detail > 1) return;
        event.currentTarget.value = String(describeControl(node).calendar?.value);
        event.currentTarget.showPicker();
      }}
      onChange={({ target: { value, validity } }) => {
        if (validity.badInput) return;
        setSpelling(node, 'machine');
        // Drawing the control spells it for the locale again.
        store.setText(node, value);
      }}
    />
  );
}

/** One control: the user's component for it, or else the skin's. */
export function drawInput({ node, environment, columns }: Props): ReactNode {
  const { store, skin, components, leave } = environment;
  const source = lookUpByPath(environment.choices, node);
  const Replacement =
    (components && replacementFor(node, components)) ?? (node.notation === 'file' ? skin.File : undefined);
  setSpelling(node, source || Replacement ? 'machine' : undefined);
  if (typeof source === 'function' && !Replacement)
    return <SearchInput node={node} environment={environment} columns={columns} search={source} />;

  const choices: readonly Choice[] | undefined = typeof source === 'function' ? undefined : source;
  if (node.notation === 'file' && !Replacement)
    throw new TypeError(`${node.field.label} is a file, so its form needs components={{ File: FileInput }}.`);
  const control = describeControl(node, { ...store.errors.notesOf(node), choices });
  const onBlur = (): void => leave(node);
  const onChange = (text: string): void => {
    const choice = choices?.find(({ value }) => String(value) === text);
    if (choice) node.hasNumericIds = typeof choice.value === 'number';
    store.setText(node, text);
  };
  const onType = (text: string): void => store.type(node, text);
  if (!Replacement)
    return (
      <skin.Input
        control={control}
        columns={columns}
        calendar={control.calendar && drawCalendar(node, control.calendar, environment)}
        onChange={onChange}
        onType={onType}
        onBlur={onBlur}
      />
    );
  const setValue = (value: unknown): void => store.setValue(node, value);
  const onAnyChange = (change: unknown): void => {
    const given = changedValue(change);
    if (typeof given === 'string') onChange(given);
    else setValue(given);
  };
  const view = (
    <Replacement
      {...control}
      field={node.field}
      value={editedValue(node)}
      onChange={onAnyChange}
      setValue={setValue}
      onBlur={onBlur}
    />
  );
  return columns ? <skin.Cell columns={columns}>{view}</skin.Cell> : view;
}

/** A calculated control changes when its siblings do, and an amount when its currency does. */
export function DependentInput(props: Props): ReactNode {
  useStoreValue(props.environment.store, () => {
    const { text, unit } = describeControl(props.node);
    return `${text} ${unit}`;
  });
  return drawInput(props);
}
