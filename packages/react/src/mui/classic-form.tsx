'use client';

import type { TextFieldProps } from '@mui/material/TextField';
import { isPlainObject, type Parser } from 'omnischema';
import { formText } from 'omnischema/forms';
import type { ComponentType, ReactNode } from 'react';
import { Button } from '#peer/mui';
import * as React from '#peer/react';
import type { Skin } from '../skin.js';
import { isAlike, useSteady } from '../state/hooks.js';
import type { Draft } from '../state/paths.js';
import type { ServerIssue } from '../state/server-issues.js';
import { useSchemaForm } from '../use-schema-form.js';
import { Form } from '../views/form.js';
import { Submit } from '../views/status.js';
import { FileInput } from './file-input.js';
import { TextFieldDefaults } from './input.js';
import { muiSkin } from './skin.js';

/** Shows messages by path, as in `{ 'addresses.0.zip': 'Unknown postcode' }`, or a list of issues. */
export type Invalidate = (issues: Readonly<Record<string, string>> | readonly ServerIssue[]) => void;

export interface ClassicFormProps<Data> {
  /** The record to edit. */
  readonly defaultValues?: Draft<Data> | undefined;
  readonly submitButtonName?: string | undefined;
  readonly onSubmit?:
    | ((record: Data, reset: (record?: Draft<Data>) => void, invalidate: Invalidate) => unknown)
    | undefined;
  /** A button shows if it has a name or a handler. */
  readonly cancelButtonName?: string | undefined;
  readonly onCancel?: (() => void) | undefined;
  readonly removeButtonName?: string | undefined;
  /** Gets `defaultValues`. */
  readonly onRemove?: ((record: Draft<Data> | undefined) => void) | undefined;
  /** Props for every text field and select, such as `{ size: 'small' }`. */
  readonly controlProps?: Partial<TextFieldProps> | undefined;
}

const classicSkin: Skin = { ...muiSkin, File: FileInput };

export function createClassicForm<Data>(schema: Parser<Data>): ComponentType<ClassicFormProps<Data>> {
  return function ClassicForm(props): ReactNode {
    const { defaultValues, onSubmit, onCancel, onRemove, cancelButtonName, removeButtonName } = props;
    const form = useSchemaForm(schema, { record: defaultValues });
    const { translate } = form.store;
    const invalidate: Invalidate = (issues) =>
      form.setIssues(
        isPlainObject(issues) ? Object.entries(issues).map(([path, message]) => ({ path, message })) : issues,
      );
    const actions = (
      <>
        <Submit label={props.submitButtonName} />
        {(onCancel ?? cancelButtonName) && (
          <Button onClick={() => onCancel?.()}>
            {cancelButtonName ?? formText('cancel', {}, translate)}
          </Button>
        )}
        {(onRemove ?? removeButtonName) && (
          <Button color="error" onClick={() => onRemove?.(defaultValues)}>
            {removeButtonName ?? formText('remove', {}, translate)}
          </Button>
        )}
      </>
    );
    return (
      <TextFieldDefaults.Provider value={useSteady(props.controlProps, (a, b) => isAlike(a, b, 3))}>
        <Form
          skin={classicSkin}
          props={{ form, actions, onSubmit: (record) => onSubmit?.(record, form.reset, invalidate) }}
        />
      </TextFieldDefaults.Provider>
    );
  };
}
