import type { ReactNode } from 'react';
import * as React from '#peer/react';
import { Form, type SchemaFormProps } from '../views/form.js';
import { muiSkin } from './skin.js';

/**
 * A form for a schema, in Material UI controls that follow your theme.
 *
 * @example
 * <SchemaForm schema={Contact} record={contact} onSubmit={(edited) => save(edited)} />
 */
export function SchemaForm<Data>(props: SchemaFormProps<Data>): ReactNode {
  return <Form props={props} skin={muiSkin} />;
}
