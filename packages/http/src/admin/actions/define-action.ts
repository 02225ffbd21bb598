import { DefinitionError, type Schema } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import type { ActionOptions, AdminAction } from '../options.js';

const NEEDS: readonly unknown[] = [undefined, 'read', 'update', 'delete'];

/**
 * A button for the admin's option `actions`. It appears on a record's page and for ticked rows.
 *
 * @example
 * defineAction(Invoice, {
 *   label: 'Post invoice',
 *   when: { status: 'draft' },
 *   run: ({ record, store }) => store.collection(Invoice).update(record.id, { status: 'sent' }),
 * });
 */
export function defineAction<
  Of extends Schema<unknown>,
  Form extends Schema<unknown> | undefined = undefined,
>(schema: Of, options: ActionOptions<Of, Form>): AdminAction {
  checkOptionNames('defineAction', options, ['label', 'when', 'needs', 'form', 'run']);
  const refuse = (fault: string): never => {
    throw new DefinitionError(`defineAction: ${fault}`);
  };
  if (typeof schema?.collectionName !== 'string') refuse('the first argument must be a schema with a name.');
  if (typeof options?.label !== 'string' || options.label.trim() === '') refuse('"label" is required.');
  if (typeof options.run !== 'function') refuse(`"${options.label}" needs a function "run".`);
  if (!NEEDS.includes(options.needs)) refuse('"needs" is "read", "update" or "delete".');
  if (options.form !== undefined && typeof options.form?.safeParse !== 'function')
    refuse(`the "form" of "${options.label}" must be a compiled schema.`);
  return Object.freeze({ ...options, schema }) as unknown as AdminAction;
}
