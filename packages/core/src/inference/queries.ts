// The types with which a store, or any plugin, checks the literals of a query against a schema.
export type { CheckedWhere, Queried } from './conditions.js';
export type { IsNear } from './faults.js';
export type { Inferring, MissingFrom, PassIf } from './literals.js';
export type { CheckedPatch } from './patches.js';
export type { CheckedLink, CheckedPath, CheckedSortKey, ValueAt } from './paths.js';
export type { Open } from './signatures.js';
