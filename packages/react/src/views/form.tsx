import type { Field, Parser } from 'omnischema';
import { checkOptionNames, childField, itemOf, warnOnce } from 'omnischema/fields';
import type { FormNode, FormOptions } from 'omnischema/forms';
import type { ComponentProps, ReactNode, SyntheticEvent } from 'react';
import * as React from '#peer/react';
import type { Skin } from '../skin.js';
import {
  isAlike,
  STATE_OPTIONS,
  useCommitEffect,
  useSteady,
  useStore,
  useStoreValue,
} from '../state/hooks.js';
import type { Handlers } from '../state/store.js';
import type { SchemaFormHandle } from '../use-schema-form.js';
import { type FormChoices, type FormComponents, FormContext } from './context.js';
import { drawNode } from './node.js';
import { Focus, LateAnswers, Submit, Summary } from './status.js';
import { useEarlyEntries, useIsFromServer } from './use-early-entries.js';
import { useLeave } from './use-leave.js';

interface CommonProps<Data> extends Handlers<Data> {
  readonly choices?: FormChoices | undefined;
  readonly components?: FormComponents | undefined;
  readonly submitLabel?: ReactNode;
  /** Takes the place of the submit button. */
  readonly actions?: ReactNode;
  /** For the `form` element. */
  readonly attributes?: Omit<ComponentProps<'form'>, 'onSubmit' | 'onReset' | 'children'> | undefined;
  /** A layout of your own, made with `Field`. */
  readonly children?: ReactNode;
}

/** Either a `schema` with the options of its form, or the `form` that `useSchemaForm` gave. */
export type SchemaFormProps<Data = unknown> = CommonProps<Data> &
  (
    | (FormOptions & { readonly schema: Parser<Data>; readonly form?: undefined })
    | ({ readonly [Option in keyof FormOptions]?: undefined } & {
        readonly form: SchemaFormHandle<Data>;
        readonly schema?: undefined;
      })
  );

const PROPS = [
  ...STATE_OPTIONS,
  'schema',
  'form',
  'choices',
  'components',
  'submitLabel',
  'actions',
  'attributes',
  'children',
];

const holdsTheSame = (a: unknown, b: unknown): boolean => isAlike(a, b, 3);

/** A handler that replaces what the browser would do. A form in a dialog that a control opened is not this form. */
function handledBy(act: () => unknown): (event: SyntheticEvent) => void {
  return (event) => {
    if (event.target !== event.currentTarget) return;
    event.preventDefault();
    act();
  };
}

/** The field that a rule's path names. The rows of a list are `*`, or are left out of the path. */
function fieldOfRule({ field: root, stored }: FormNode, path: string): Field | undefined {
  const step = (field: Field | undefined, key: string): Field | undefined =>
    field &&
    (childField(field, key, stored) ?? (key === '*' ? itemOf(field) : childField(itemOf(field), key)));
  return path.split('.').reduce(step, root);
}

export function Form<Data>({ props, skin }: { props: SchemaFormProps<Data>; skin: Skin }): ReactNode {
  checkOptionNames('SchemaForm', props, PROPS);
  const { asyncRules, submitLabel, actions = <Submit label={submitLabel} />, children } = props;
  const source = props.form?.store ?? props.schema;
  if (!source) throw new TypeError('A <SchemaForm> needs a "schema", or the "form" that useSchemaForm gave.');
  const store = useStore(source, props);
  const root = useStoreValue(store, () => store.root);
  const choices = useSteady(props.choices, holdsTheSame);
  const components = useSteady(props.components, (a, b) => isAlike(a, b, 1));
  const leave = useLeave(store);
  const isFromServer = useIsFromServer();
  const environment = React.useMemo(
    () => ({ store, skin, choices, components, isFromServer, leave }),
    // `leave` depends on the store alone.
    [store, skin, choices, components, isFromServer],
  );
  useCommitEffect(() => {
    store.handlers = props as Handlers;
  });
  const rules = asyncRules ?? store.hookHandlers.asyncRules;

  for (const path in rules) if (!fieldOfRule(root, path)) warnOnce('asyncRules', `"${path}" is not a field.`);
  if (children === undefined && root.kind === 'group' && root.fields.some(({ ui }) => ui.step))
    warnOnce('SchemaForm', '"ui.step" needs <StepForm>.');

  useEarlyEntries(store, isFromServer);

  const submit = handledBy(() => store.submit());
  const reset = handledBy(() => store.reset());
  // Were it submitted before its script has loaded, a GET would put passwords in the address.
  const attributes = {
    method: 'post',
    noValidate: true,
    ...props.attributes,
    onSubmit: submit,
    onReset: reset,
  };
  return (
    <FormContext.Provider value={environment}>
      <skin.Frame attributes={attributes} summary={<Summary />} actions={actions}>
        {children === undefined ? drawNode({ node: root }) : <skin.Fields>{children}</skin.Fields>}
      </skin.Frame>
      <Focus />
      {rules && <LateAnswers />}
    </FormContext.Provider>
  );
}
