/** How many objects and lists may nest, unless the option `maxDepth` says otherwise. */
export const DEFAULT_MAX_DEPTH = 100;

/** The deepest data that the call stack is sure to hold. `maxDepth` is never more. */
export const DEPTH_CEILING = 500;

/** How many issues one call reports. */
export const MAX_ISSUES = 100;

/** How many issues the message of a `ValidationError` lists. */
export const ISSUES_IN_MESSAGE = 5;

/** How many different warnings are printed. */
export const MOST_WARNINGS = 1000;

/** How deep the fields of a spec may nest. */
export const DEEPEST_SPEC = 100;

/** The most decimals that `validation.scale` may ask for. */
export const LARGEST_SCALE = 20;

/** Lists of names may come from requests, so only this many of their projections are kept for each schema. */
export const MOST_SELECTIONS = 256;

/** A function that makes a new schema at each call describes an endless tree. */
export const MOST_LAZY_FIELDS = 500;

/** No date or time that people or programs write is longer. */
export const LONGEST_DATE_TEXT = 120;

/** No number that people or programs write is longer. */
export const LONGEST_NUMBER_TEXT = 400;
