/** How many objects and lists may nest, unless the option `maxDepth` says otherwise. */
export const DEFAULT_MAX_DEPTH = 100;

/** The deepest data that the call stack is sure to hold. `maxDepth` is never more. */
export const DEPTH_CEILING = 500;

/** How many issues one call reports. */
export const MAX_ISSUES = 100;
