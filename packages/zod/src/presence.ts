// Whether a key may be absent or null depends on wrappers, pipes and the version of Zod, so Zod is asked.
import { type DataRecord, DefinitionError } from 'omnischema';
import { customMessage, defOf, type Payload, run, type ZodNode } from './internals.js';

/** A transform that was not written for a missing value may throw, which refuses it too. */
function attempt(node: ZodNode, value: unknown, place: string): Payload {
  try {
    return run(node, value, place);
  } catch (error) {
    if (error instanceof DefinitionError) throw error;
    return { value: undefined, issues: [{}] };
  }
}

export interface Presence {
  readonly isRequired: boolean;
  readonly isNullable: boolean;
  /** What takes the place of no value, if anything does. */
  readonly fill: (() => unknown) | undefined;
  readonly missingMessage: string | undefined;
}

/** `owner` is the object that has the schema under a key. Without it, no value is `undefined`. */
export function presenceOf(node: ZodNode, owner: ZodNode | undefined, place: string): Presence {
  const holder = owner && new owner._zod.constr({ type: defOf(owner).type, shape: { value: node } });
  const absent = (): Payload => {
    if (!holder) return attempt(node, undefined, place);
    const { value, issues } = attempt(holder, {}, place);
    return { value: (value as DataRecord | undefined)?.value, issues };
  };
  const {
    value,
    issues: [issue],
  } = absent();
  return {
    isRequired: issue !== undefined,
    isNullable: attempt(node, null, place).issues.length === 0,
    // Zod does not show whether a default is a value or a function, so it is asked each time.
    fill: !issue && value !== undefined ? () => absent().value : undefined,
    missingMessage: issue && customMessage(issue),
  };
}
