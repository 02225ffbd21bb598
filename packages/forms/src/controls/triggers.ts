import { conditionHolds } from 'omnischema';
import type { FormNode, InputNode } from '../model/nodes.js';
import { parseField, drawnField } from '../model/fields.js';
import { optionsOf } from '../model/notation.js';
import { isAskedForNo } from '../values/input.js';

/** The control that a conditional field depends on. */
export interface Trigger {
  readonly control: InputNode;
  /** The texts for which the condition holds, if the control is picked from and nothing else has a say. */
  readonly texts: readonly string[] | undefined;
}

/** What shows and hides a field that has `when`, for a renderer that has no script to follow it with. */
export function triggerOf({ field, parent, form }: FormNode): Trigger | undefined {
  const control = field.when && parent?.children.find(({ key }) => key === field.when?.field);
  if (control?.kind !== 'input' || control.isReadOnly) return undefined;
  if (
    control.field.when ||
    control.hasSecret ||
    (control.notation !== 'box' && control.notation !== 'option')
  )
    return { control, texts: undefined };

  const values = new Map<string, unknown>(
    [...optionsOf(drawnField(control.field))].map(([text, { value }]) => [text, value]),
  );
  const staysUnset =
    control.storedText === '' &&
    control.stored !== false &&
    !control.field.isRequired &&
    control.field.default === undefined &&
    !isAskedForNo(control);
  if (control.notation === 'box') values.set('', staysUnset ? undefined : false);
  else values.set('', control.field.nullable ? null : parseField(control.field, undefined, form).data);
  const texts = [...values].filter(([, value]) => conditionHolds(field, { [control.field.name]: value }));
  return { control, texts: texts.map(([text]) => text) };
}
