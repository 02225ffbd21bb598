import type { Cases } from '../support.js';
import { aggregateCases } from './aggregates.js';
import { conditionCases } from './conditions.js';
import { resultCases } from './results.js';
import { searchCases } from './search.js';

export { confinementCases, readingInTransactionCases } from './confinement.js';
export { streamCases } from './results.js';
export { foldingCases } from './search.js';

/** These use only the methods that a client of the HTTP API has too. */
export const readingTopics: Readonly<Record<string, Cases>> = {
  conditions: conditionCases,
  results: resultCases,
  aggregates: aggregateCases,
  search: searchCases,
};
