import { createRegistry } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import type { Store } from 'omnischema/store';
import { concurrencyCases } from './concurrency.js';
import { codecCases, fieldOptionCases } from './field-options.js';
import { fileCases, transactionalFileCases } from './files.js';
import { hookCases } from './hooks.js';
import { onDeleteCases } from './on-delete.js';
import { changedSchemaCases, persistenceCases } from './persistence.js';
import { policyTopics } from './policies/index.js';
import { queryCases } from './queries.js';
import {
  confinementCases,
  foldingCases,
  readingInTransactionCases,
  readingTopics,
  streamCases,
} from './reading/index.js';
import { recordCases } from './records.js';
import { referenceCases } from './references.js';
import { scopeCases } from './scopes.js';
import { sequenceCases } from './sequences.js';
import { subtypeCases } from './subtypes.js';
import type { Cases, OpenStore } from './support.js';
import { noTransactionCases, transactionCases } from './transactions.js';
import { uniquenessCases } from './uniqueness.js';
import { updateCases } from './updates.js';

export interface StoreHarness {
  /** The test runner's own, such as those of Vitest or `node:test`. The tests must run one at a time. */
  readonly describe: (name: string, body: () => void) => unknown;
  readonly test: (name: string, body: () => Promise<void>) => unknown;
  /** Opens a store on a new, empty database. The suite closes it. */
  readonly open: OpenStore;
  /** Opens the database of the last `open` again. Leave it out for a store that keeps nothing. */
  readonly reopen?: OpenStore | undefined;
  /** The store refuses to reopen with other fields, as a SQL store does. */
  readonly fixedTables?: boolean | undefined;
  /** `true` adds the tests of transactions and all that needs them. `false` tests that these are refused. */
  readonly transactions?: boolean | undefined;
  /** The store holds types with `codecs.stored`. A driver with typed columns takes them from `encodedField`. */
  readonly codecs?: boolean | undefined;
  /** The driver has `takesTrees`, so its search folds text. */
  readonly trees?: boolean | undefined;
  /** Adds the tests of policies, and with `transactions` those of soft deletion and history, which need `Index.unless`. */
  readonly policies?: boolean | undefined;
}

const HARNESS_KEYS = [
  'describe',
  'test',
  'open',
  'reopen',
  'fixedTables',
  'transactions',
  'codecs',
  'trees',
  'policies',
];

async function runCase(body: Cases[string], { open, reopen = open }: StoreHarness): Promise<void> {
  let store: Store | undefined;
  const replacing =
    (opener: OpenStore): OpenStore =>
    async (schemas, options) => {
      await store?.close();
      return (store = await opener(schemas, options));
    };
  try {
    await body({ ...createRegistry(), open: replacing(open), reopen: replacing(reopen) });
  } finally {
    await store?.close();
  }
}

/**
 * Declares the tests that every store passes.
 *
 * @example
 * describeStoreContract('embedded', {
 *   describe,
 *   test,
 *   open: (schemas, options) => openNedbStore('nedb://memory', schemas, options),
 * });
 */
export function describeStoreContract(name: string, harness: StoreHarness): void {
  // A misspelt option would leave its tests out, and the rest would pass.
  checkOptionNames('describeStoreContract', harness, HARNESS_KEYS);
  const { describe, test, reopen, fixedTables, transactions, codecs, trees, policies } = harness;
  const topics: Record<string, Cases> = {
    records: recordCases,
    queries: queryCases,
    ...readingTopics,
    ...(trees && { folding: foldingCases }),
    streams: streamCases,
    confinement: { ...confinementCases, ...(transactions && readingInTransactionCases) },
    updates: updateCases,
    uniqueness: uniquenessCases,
    references: referenceCases,
    subtypes: subtypeCases,
    scopes: scopeCases,
    'hooks and passwords': hookCases,
    ...(transactions && {
      transactions: { ...transactionCases, ...concurrencyCases },
      sequences: sequenceCases,
      onDelete: onDeleteCases,
    }),
    ...(transactions === false && { transactions: noTransactionCases }),
    ...(codecs && { files: { ...fileCases, ...(transactions && transactionalFileCases) } }),
    ...(policies && policyTopics({ transactions, changesSchemas: reopen !== undefined && !fixedTables })),
    'field options': { ...fieldOptionCases, ...(codecs && codecCases) },
    ...(reopen && { persistence: { ...persistenceCases, ...(!fixedTables && changedSchemaCases) } }),
  };
  for (const [topic, cases] of Object.entries(topics)) {
    describe(`${name} store: ${topic}`, () => {
      for (const [title, body] of Object.entries(cases)) test(title, () => runCase(body, harness));
    });
  }
}
