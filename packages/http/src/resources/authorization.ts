import type { Schema } from 'omnischema';
import type { Action as PolicyAction, RemovalPreview, Row } from 'omnischema/store';
import type { Access, Action, Authorize } from '../options.js';
import { OwnResponse, Problem } from '../protocol/problem.js';
import { familyOf } from './families.js';

/** What a request may want to do. */
export type Operation = Action | NonNullable<Access['operation']>;

interface Meaning {
  /** What `authorize` is asked about. */
  readonly action: Action;
  readonly operation?: Access['operation'];
  /** What the store's policy calls it. */
  readonly rule: PolicyAction;
  /** Completes "You may not … this record". */
  readonly verb: string;
}

export const OPERATIONS: Readonly<Record<Operation, Meaning>> = {
  list: { action: 'list', rule: 'read', verb: 'list' },
  read: { action: 'read', rule: 'read', verb: 'read' },
  create: { action: 'create', rule: 'create', verb: 'create' },
  update: { action: 'update', rule: 'update', verb: 'update' },
  delete: { action: 'delete', rule: 'remove', verb: 'delete' },
  history: { action: 'read', operation: 'history', rule: 'history', verb: 'read the history of' },
  listDeleted: { action: 'delete', operation: 'listDeleted', rule: 'restore', verb: 'see deleted' },
  restore: { action: 'delete', operation: 'restore', rule: 'restore', verb: 'restore' },
  purge: { action: 'delete', operation: 'purge', rule: 'purge', verb: 'purge' },
};

/** Asks an app's `authorize` about its request. */
export type Ask = (access: Access) => ReturnType<Authorize>;

function accessOf(wanted: Operation, schema: Schema, id: Row['id'] | undefined): Access {
  const { action, operation } = OPERATIONS[wanted];
  const access = { action, schema, id: id?.toString() };
  return operation ? { ...access, operation } : access;
}

/** A family's list holds the records of every kind. */
async function decideOnAll(ask: Ask, wanted: Operation, schema: Schema): Promise<unknown> {
  for (const kind of familyOf(schema)) {
    const decision = await ask(accessOf(wanted, kind, undefined));
    if (decision !== true) return decision;
  }
  return true;
}

/** `true`, a refusal, or a promise of either. */
export function decide(ask: Ask, wanted: Operation, schema: Schema, id?: Row['id']): unknown {
  const isForAll = wanted === 'list' || wanted === 'listDeleted';
  return isForAll ? decideOnAll(ask, wanted, schema) : ask(accessOf(wanted, schema, id));
}

export function refusal(decision: unknown, wanted: Operation, detail: string): Error {
  if (decision instanceof Response) return new OwnResponse(decision);
  return new Problem(403, detail, { members: { action: OPERATIONS[wanted].rule } });
}

export type Removal = 'delete' | 'restore' | 'purge';

/** Asks about each record that acting on one would affect. The refusal names none: they may be hidden. */
export async function approveEffects(
  ask: Ask,
  wanted: Removal,
  cause: Access['cause'],
  { removed, cleared }: RemovalPreview,
): Promise<void> {
  for (const [effect, groups] of [
    [wanted, removed],
    ['update', cleared],
  ] as const) {
    for (const { schema, ids } of groups) {
      for (const id of ids) {
        const decision = await ask({ ...accessOf(effect, schema, id), cause });
        const doing = `${wanted.charAt(0).toUpperCase()}${wanted.slice(1, -1)}ing`;
        if (decision !== true)
          throw refusal(
            decision,
            wanted,
            `${doing} this record would ${effect} others that you may not ${effect}.`,
          );
      }
    }
  }
}
