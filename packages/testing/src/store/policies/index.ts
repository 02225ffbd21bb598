import type { Cases } from '../support.js';
import { fieldPolicyCases } from './fields.js';
import { historyCases, storedHistoryCases } from './history.js';
import { leakCases } from './leaks.js';
import { recordPolicyCases } from './records.js';
import { softDeleteCases } from './soft-delete.js';
import { spreadingPolicyCases } from './spreading.js';

interface Abilities {
  readonly transactions?: boolean | undefined;
  /** The store can be opened again with other schemas. */
  readonly changesSchemas?: boolean | undefined;
}

/** The tests of policies, and with transactions, of soft deletion and history. */
export function policyTopics({ transactions, changesSchemas }: Abilities): Record<string, Cases> {
  const policies = { ...recordPolicyCases, ...fieldPolicyCases };
  if (!transactions) return { policies };
  return {
    policies: { ...policies, ...spreadingPolicyCases, ...leakCases },
    'soft deletion': softDeleteCases,
    history: { ...historyCases, ...(changesSchemas && storedHistoryCases) },
  };
}
