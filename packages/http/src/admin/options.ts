import type { Infer, Schema } from 'omnischema';
import type { Stored, Transaction, Where } from 'omnischema/store';

/** What the function of an action is given, once for each record. */
export interface ActionEvent<Of extends Schema<unknown> = Schema, Input = unknown> {
  /** The record as it is in the transaction. */
  readonly record: Stored<Of>;
  /** What was entered in the action's `form`. */
  readonly input: Input;
  /** The request's store, in one transaction for all the records. */
  readonly store: Transaction;
  readonly request: Request;
  /** Stops the action and shows this reason. Nothing is then written, for any of the records. */
  refuse(this: void, reason: string): never;
}

export interface ActionOptions<
  Of extends Schema<unknown> = Schema,
  Form extends Schema<unknown> | undefined = Schema<unknown> | undefined,
> {
  /** The text of its button, such as `'Post invoice'`. No two actions of a schema may share one. */
  readonly label: string;
  /** It is offered only for records that meet this condition. */
  readonly when?: Where | undefined;
  /** What the user must be allowed to do with a record. The default is `'update'`. */
  readonly needs?: 'read' | 'update' | 'delete' | undefined;
  /** Values to ask for first. */
  readonly form?: Form;
  /** It is called again after a conflict with another transaction, so put other effects in `store.afterCommit`. */
  run(this: void, event: ActionEvent<Of, Form extends Schema<unknown> ? Infer<Form> : undefined>): unknown;
}

/** A button on a record and on ticked rows, as `defineAction` makes it. */
export interface AdminAction extends ActionOptions {
  readonly schema: Schema;
}

export interface AdminOptions {
  /** The fields that each list shows after the record's name, by schema name. The default is the first six. */
  readonly columns?: Readonly<Record<string, readonly string[]>> | undefined;
  /** The default is 25. */
  readonly pageSize?: number | undefined;
  /** How numbers and dates are shown. The default is `'en'`. */
  readonly locale?: string | undefined;
  /** The zone in which date-times are shown and entered. The default is UTC. */
  readonly timeZone?: string | undefined;
  /** The most bytes of a file to import. The default is 64 MB. */
  readonly maxImportSize?: number | undefined;
  /** Buttons of the application's own, from `defineAction`. */
  readonly actions?: readonly AdminAction[] | undefined;
  /** The schema of those for whom the store acts. A history then shows their titles in place of their ids. */
  readonly users?: Schema<unknown> | undefined;
}
