import type { ReactNode } from 'react';
import * as React from '#peer/react';
import { Form, type SchemaFormProps } from '../views/form.js';
import { plainSkin } from './skin.js';

/**
 * A form for a schema, in plain elements that `omnischema/html/style.css` styles.
 *
 * @example
 * <SchemaForm schema={Contact} record={contact} onSubmit={(edited) => save(edited)} />
 */
export function SchemaForm<Data>(props: SchemaFormProps<Data>): ReactNode {
  return <Form props={props} skin={plainSkin} />;
}
