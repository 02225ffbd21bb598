import type { ChangeOptions } from '../contract.js';
import type { Id, Row } from '../driver.js';
import { ConflictError, ConstraintError } from '../errors.js';
import { copyOf } from '../records/copy.js';
import { refuseIfAny } from '../refusals.js';
import type { Source } from '../source.js';
import { askHook } from './hook.js';
import { referringTables, refersTo } from './referrers.js';
import { withCurrentRow } from './versions.js';

function removeUnlessReferenced({ engine, table, schema }: Source, stored: Row): Promise<boolean> {
  const referring = referringTables(engine, table);
  const refusal = (others: string): ConflictError =>
    new ConflictError(
      'referenced',
      `The ${schema.label} record cannot be removed while ${others} records point at it.`,
    );

  const checkAndRemove = async (): Promise<boolean> => {
    for (const other of referring) {
      if (await refersTo(engine, other, table, stored.id)) throw refusal(other.schema.label);
    }
    return engine.driver.remove(table, stored).catch((error: unknown) => {
      throw error instanceof ConstraintError ? refusal('other') : error;
    });
  };
  // No write may add a reference between the check and the removal.
  return referring.length > 0 ? engine.gate.alone(checkAndRemove) : engine.gate.together(checkAndRemove);
}

export async function removeRecord(
  source: Source,
  id: Id | undefined,
  { version }: ChangeOptions,
): Promise<boolean> {
  const { engine, schema } = source;
  const isRemoved = await withCurrentRow(source, id, version, async (stored) => {
    if (engine.options.beforeWrite) {
      const [previous] = source.present([copyOf(stored)] as const);
      const event = { action: 'remove', schema: schema.kindOf(stored), previous, next: undefined } as const;
      refuseIfAny((await askHook(engine, event)).issues);
    }
    return (await removeUnlessReferenced(source, stored)) || undefined;
  });
  return isRemoved === true;
}
