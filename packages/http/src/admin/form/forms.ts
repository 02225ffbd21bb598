import type { Schema } from 'omnischema';
import { withholdFields } from 'omnischema/fields';
import type { Row } from 'omnischema/store';
import { plainViews } from '../../resources/views.js';
import type { AdminContext } from '../admin-context.js';
import { RecordForm } from './record-form.js';

/** The fields that a view has for everyone, but not for this user. */
function lostFrom(context: AdminContext, schema: Schema, view: 'ui' | 'form'): string[] {
  const own = context.view(schema, view);
  return plainViews(schema, view)
    .getFieldList()
    .filter((name) => !own.getField(name));
}

/**
 * The form for editing a record of one kind. It lacks what the user may not read, and shows what they may not write.
 * Without the record it holds only what is posted to it.
 */
export function editForm(context: AdminContext, kind: Schema, record?: Row): RecordForm {
  const unreadable = lostFrom(context, kind, 'ui');
  const unwritable = lostFrom(context, kind, 'form').filter((name) => !unreadable.includes(name));
  return new RecordForm(
    context,
    unreadable.length > 0 ? withholdFields(kind, unreadable) : kind,
    record,
    unwritable,
  );
}

export const newForm = (context: AdminContext, schema: Schema, record?: Row): RecordForm =>
  new RecordForm(context, context.view(schema, 'create'), record);
